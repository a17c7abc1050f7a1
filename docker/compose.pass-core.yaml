# An example for a PASS on pass-core, which it expects on the network "pass". Beside this file it expects your
# repositories.json, and the folder "secrets" with the files named at the end. The user 10001 must be able to read them.
services:
  deposit-services:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    environment:
      PASS_CORE_URL: http://pass-core:8080
      PASS_CORE_USER: backend
      # The queues that pass-core sends to. For Artemis, set SPRING_ARTEMIS_BROKER_URL and leave out the two for AWS.
      PASS_DEPOSIT_QUEUE_SUBMISSION_NAME: submission
      PASS_DEPOSIT_QUEUE_DEPOSIT_NAME: deposit
      AWS_REGION: ${AWS_REGION:?Set it to the region of the SQS queues}
      # In the format of ~/.aws/credentials. A host that has a role needs none.
      AWS_SHARED_CREDENTIALS_FILE: /run/secrets/aws-credentials
      # Each secret's name is that of a setting, or of a placeholder in repositories.json: ${pmc.ftp.password}.
      SPRING_CONFIG_IMPORT: configtree:/run/secrets/
      PASS_DEPOSIT_REPOSITORY_CONFIGURATION: file:/etc/deposit-services/repositories.json
    secrets: [PASS_CORE_PASSWORD, PMC_FTP_PASSWORD, aws-credentials]
    volumes:
      - ./repositories.json:/etc/deposit-services/repositories.json:ro
      # The only place that is written to. Packages are built here, so it is a disk and not memory.
      - scratch:/tmp
    # Healthy while it takes messages and pass-core answers.
    healthcheck:
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/$$MANAGEMENT_SERVER_PORT && printf 'GET /actuator/health/readiness HTTP/1.0\r\n\r\n' >&3 && grep -q '^HTTP/1.[01] 200' <&3
      interval: 30s
      timeout: 5s
      start_period: 90s
    networks: [pass]

secrets:
  PASS_CORE_PASSWORD:
    file: ./secrets/PASS_CORE_PASSWORD
  PMC_FTP_PASSWORD:
    file: ./secrets/PMC_FTP_PASSWORD
  aws-credentials:
    file: ./secrets/aws-credentials

volumes:
  scratch:

networks:
  pass:
    external: true
