<additional>
    <tlLogic id="crossing" programID="even" type="static">
        <phase duration="25" state="rG"/>
        <phase duration="3" state="ry"/>
        <phase duration="25" state="Gr"/>
        <phase duration="3" state="yr"/>
    </tlLogic>
</additional>
