graph [
 node [ id 0 label "A &amp; B" Longitude 1 Latitude 2 ]
 node [ id 1 graphics [ x 1 y 2 ] ]
 edge [ source 0 target 1 LinkSpeed "2" LinkSpeedUnits "G" ]
]
