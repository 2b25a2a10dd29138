<additional>
    <tlLogic id="crossing" programID="medium" type="static">
        <phase duration="30" state="rG"/>
        <phase duration="3" state="ry"/>
        <phase duration="14" state="Gr"/>
        <phase duration="3" state="yr"/>
    </tlLogic>
</additional>
