<additional>
    <tlLogic id="crossing" programID="short" type="static">
        <phase duration="14" state="rG"/>
        <phase duration="3" state="ry"/>
        <phase duration="8" state="Gr"/>
        <phase duration="3" state="yr"/>
    </tlLogic>
</additional>
