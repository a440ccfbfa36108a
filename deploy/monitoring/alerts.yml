groups:
  - name: nlssweep
    rules:
      # Steps, and not points, because one large simulation may take hours.
      - alert: SweepStalled
        expr: max(nlssweep_sweeps_running) > 0 and sum(rate(nlssweep_steps_total[10m])) == 0
        for: 5m
        annotations:
          summary: A sweep is running, but no silo has taken a step for a quarter of an hour.
      - alert: SiloLost
        expr: sum(increase(nlssweep_silos_lost_total[15m])) > 0 or count(nlssweep_slots) < count(nlssweep_slots offset 15m)
        annotations:
          summary: A silo has died or left. Its work goes on elsewhere, but something should start it again.
      - alert: NoSilos
        expr: absent(nlssweep_slots)
        for: 5m
        annotations:
          summary: No silo answers.
      - alert: StoreDown
        expr: max(nlssweep_store_down) > 0
        for: 2m
        annotations:
          summary: The silos are waiting for the database. Their logs say why.
