# One home under four kinds of real tariff. The rates are illustrative: take yours from your bill.
problems:
  - id: Flanders
    horizon: &day {start: "2026-03-10 00:00", time_zone: Europe/Brussels, hours: 24, minutes: 15}
    elements:
      - {type: grid, name: grid, import_price: 0.3, export_price: 0.04, demand_charges: [{price: 4.4, interval_minutes: 15, peak_so_far: 2.5}]}
      - &house {type: load, name: house, forecast: {daily: [{from: 5pm, to: 7pm, value: 5.5}, {value: 0.5}]}}
      - &battery {type: battery, name: battery, capacity: 13, initial_charge_percentage: 40, efficiency: 95, max_charge_power: 5, max_discharge_power: 5, salvage_value: 0.07}
  - id: Norway
    horizon: {<<: *day, time_zone: Europe/Oslo}
    elements:
      - type: grid
        name: grid
        import_price: 1.2
        demand_charges:
          - {interval_minutes: 60, peaks: 3, peaks_so_far: [4.9, 4.8, 4.7], steps: [{up_to: 2, cost: 125}, {up_to: 5, cost: 190}, {up_to: 10, cost: 300}, {cost: 410}]}
      - *house
      - *battery
  - id: Octopus Go
    horizon: {<<: *day, time_zone: Europe/London}
    elements:
      - {type: grid, name: grid, import_price: {daily: [{from: "00:30", to: "05:30", value: 8.5p}, {value: 28p}]}, export_price: 4p, standing_charge: 52p}
      - *house
      - *battery
  - id: An Australian export bonus
    horizon: {<<: *day, time_zone: Australia/Sydney}
    elements:
      - type: grid
        name: grid
        import_price: {daily: [{from: 11am, to: 2pm, value: 0.03}, {value: 0.38}]}
        export_price: 0.02
        allowances:
          - {direction: export, energy: 10, bonus: 0.13, reset: daily, window: {daily: [{from: 7pm, to: 9pm, value: 1}]}}
      - *house
      - *battery
