model: {builtin: normal}
systems: {space: {mean: {from: 0, to: 9}}}
goal: maximize
budget: 500
search: {method: evolution}
rarest-event: 1%
