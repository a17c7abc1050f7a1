name: Build
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # Debian's servers need Debian 12 and root, and PostgreSQL needs a user namespace.
    container:
      image: debian:12
      options: --privileged --init
    env:
      TEST_DATA: /tmp/test-data
      LANG: C.UTF-8
    steps:
      - run: apt-get update -qq && apt-get install -y -qq ca-certificates curl git
      - uses: actions/checkout@v4
      - name: Fetch NIH's DTDs and the METS schema, which are not ours to ship
        run: |
          fetch() { curl --fail --silent --show-error --create-dirs -o "$TEST_DATA/$1" "https://raw.githubusercontent.com/$2"; }
          fetch nihms-dtd/nihms-2017-07.dtd Trumbore/deposit-services/0e002a4/deposit-model/src/main/resources/nihms-bulksub-specs.dtd
          fetch nihms-dtd/nihms-2022-05.dtd eclipse-pass/pass-support/61a6d6f/pass-deposit-services/deposit-model/src/main/resources/nihms-bulksub-specs.dtd
          fetch nihms-dtd/manuscript-bulk-variant.dtd curvenote/pmc-utils/1badde9/packages/node/src/dtd/manuscript-bulk.dtd
          fetch mets-schema/mets.xsd mets/METS-schema/0b60d9b/version1121/mets.xsd
          fetch mets-schema/xlink.xsd mets/METS-schema/59cd3a5/xlink.xsd
      # .ci/validate installs its tools with it.
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: bash .ci/run
  # The container above has no Docker engine.
  image:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: mvn -B --no-transfer-progress -Dquick -Pfull -Dit.test=ImageIT verify
      - run: docker build -f docker/Dockerfile -t deposit-services .
