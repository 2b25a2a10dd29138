model: {command: [sim, '{seed}']}
systems: [{name: a}]
question: estimate
delta: {wait: 1, served: 0.01}
