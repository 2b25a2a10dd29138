model: {jar: shop.jar, class: org.example.Shop}
systems: {csv: systems.csv}
goal: {maximize: profit, minimize: [wait, mean]}
delta: 2%
