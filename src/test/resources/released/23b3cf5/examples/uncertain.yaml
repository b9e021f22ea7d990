# The evening may be quiet, usual or busy. The battery buys for more than the mean, as running short costs more than a surplus.
horizon: {start: "2026-03-10 15:00", time_zone: Europe/London, hours: 6, minutes: 60}
elements:
  - {type: grid, name: grid, import_price: [0.12, 0.45, 0.45, 0.45, 0.45, 0.25]}
  - type: load
    name: house
    forecast:
      scenarios: [[0.4, 0.3, 0.4, 0.4, 0.3, 0.3], [0.4, 0.6, 1.2, 1.1, 0.7, 0.5], [0.4, 1.1, 2.4, 2, 1.2, 0.6]]
      weights: [0.25, 0.45, 0.3]
  - {type: battery, name: battery, capacity: 10, initial_charge_percentage: 10, max_charge_power: 7, salvage_value: 0.08}
