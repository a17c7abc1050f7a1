# An example. It expects PASS's Fedora and index on the network "pass", and your repositories.json beside this file.
services:
  deposit-services:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    restart: unless-stopped
    environment:
      FCREPO_HOST: fcrepo
      ES_HOST: elasticsearch
      PASS_FEDORA_PASSWORD: ${PASS_FEDORA_PASSWORD:?Set it to the password of Fedora}
      PASS_DEPOSIT_REPOSITORY_CONFIGURATION: file:/etc/deposit-services/repositories.json
    volumes:
      - ./repositories.json:/etc/deposit-services/repositories.json:ro
    networks: [pass]

networks:
  pass:
    external: true
