<!-- Poisson arrivals for a quarter of an hour, in vehicles a second. -->
<routes>
    <flow id="main" from="main-in" to="main-out" end="900" period="exp(0.2)" departSpeed="max"/>
    <flow id="side" from="side-in" to="side-out" end="900" period="exp(0.07)" departSpeed="max"/>
</routes>
