backtest:
  fields:
    days:
      default: 56
      selector: {number: {min: 3, max: 366, mode: box}}
compare:
  fields:
    days:
      default: 365
      selector: {number: {min: 3, max: 366, mode: box}}
    tariffs:
      example: '[{"name": "flat", "import_price": 0.3, "export_price": 0.05}]'
      selector: {object: {}}
    batteries:
      example: '[{"capacity": 0}, {"capacity": 15, "price": 2000}]'
      selector: {object: {}}
