name: Gridplan
version: 0.1.0
slug: gridplan
description: Plans when your battery, solar, car and heat pump should run.
arch: [aarch64, amd64]
startup: services
# No port is published: Home Assistant reaches it on the internal network, and people through ingress.
ingress: true
ingress_port: 8080
ingress_stream: true
panel_icon: mdi:home-battery
watchdog: http://[HOST]:[PORT:8080]/q/health/live
