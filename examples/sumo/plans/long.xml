<additional>
    <tlLogic id="crossing" programID="long" type="static">
        <phase duration="70" state="rG"/>
        <phase duration="3" state="ry"/>
        <phase duration="30" state="Gr"/>
        <phase duration="3" state="yr"/>
    </tlLogic>
</additional>
