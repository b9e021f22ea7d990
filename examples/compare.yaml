# Which tariff, and which battery? meter.csv is a generated download from the grid meter of a home with panels.
horizon: {time_zone: Europe/London}
backtest: {}
elements:
  - {type: grid, name: grid, import_price: 27p, export_price: 6p, standing_charge: 0.5}
  - {type: load, name: house, forecast: {file: meter.csv}}
  - {type: solar, name: roof, forecast: {file: meter.csv}}
  - {type: battery, name: battery, capacity: 5, initial_charge_percentage: 10, efficiency: 95, max_charge_power: 3, max_discharge_power: 3}
compare:
  tariff:
    - {name: flat}
    - name: night
      set:
        grid:
          import_price: {daily: [{from: "00:00", to: "05:00", value: 9p}, {value: 29p}]}
  battery:
    - {name: none, remove: [battery]}
    - {name: 5 kWh, price: 2800}
    - {name: 10 kWh, price: 4600, set: {battery: {capacity: 10}}}
