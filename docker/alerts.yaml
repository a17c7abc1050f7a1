# Example Prometheus rules. They assume that the service is scraped as the job "deposit-services".
groups:
  - name: deposit-services
    rules:
      - alert: DepositServicesDown
        expr: absent(up{job="deposit-services"} == 1)
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "No instance is running. Submissions wait in the broker."}
      - alert: EmbargoOpen
        expr: sum by (repository) (increase(deposit_outcomes_total{outcome="open-embargo"}[1h])) > 0
        labels: {severity: critical}
        annotations: {summary: "The public can read an embargoed file in {{ $labels.repository }}. Run the report mode now."}
      - alert: DepositNeedsAPerson
        expr: sum by (repository, outcome) (increase(deposit_outcomes_total{outcome=~"refused|unknown|stalled|rejected|returned|unverified-embargo|embargo-changed|repository-warning|possible-duplicate"}[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "A Deposit to {{ $labels.repository }} ended as {{ $labels.outcome }}. Run the report mode."}
      - alert: EmbargoOpenedEarly
        expr: max(deposit_open_alerts{attention="open-embargo"}) > 0
        labels: {severity: critical}
        annotations: {summary: "An audit has found an embargoed file public. Run the report mode now."}
      - alert: DeliveredItemNeedsAPerson
        expr: max by (attention) (deposit_open_alerts{attention!="open-embargo"}) > 0
        labels: {severity: warning}
        annotations: {summary: "Delivered items have the open alert {{ $labels.attention }}. Run the report mode."}
      - alert: SubmissionFailed
        expr: sum(increase(deposit_submissions_failed_total[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "A Submission could not be started. Run the report mode."}
      - alert: MailFailed
        expr: sum(increase(deposit_mail_failures_total[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "A notice could not be mailed. Read the log, and run the check mode."}
      - alert: RepositoryPaused
        expr: max by (repository) (deposit_repository_paused) == 1
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.repository }} does not answer. Run the check mode."}
      - alert: DepositOverdue
        expr: max(deposit_oldest_unfinished_age_seconds) > 14 * 86400
        labels: {severity: warning}
        annotations: {summary: "A Deposit has had no verdict for two weeks. Run the report mode."}
