# Off grid on two dull days: the generator runs seldom, and hard.
horizon: {start: "2026-11-14 00:00", time_zone: Europe/Oslo, hours: 48, minutes: 60}
elements:
  - type: load
    name: cabin
    forecast:
      daily: [{from: 4pm, to: 11pm, value: 0.9}, {value: 0.25}]
  - type: solar
    name: roof
    forecast:
      daily: [{from: 10am, to: 2pm, value: 0.7}]
  - type: battery
    name: battery
    capacity: 10
    initial_charge_percentage: 55
    min_charge_percentage: 20
    efficiency: 94
    charge_taper: [{percentage: 80, power: 4}, {percentage: 100, power: 0.5}]
    early_charge_incentive: 0
    salvage_value: 0.3
  - type: generator
    name: diesel
    max_power: 4
    min_power: 1.5
    fuel_cost: 0.45
    running_cost: 0.6
    start_cost: 0.3
    min_run_minutes: 120
