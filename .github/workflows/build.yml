name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with:
          # The API check builds the earlier releases.
          fetch-depth: 0
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - name: Format, lint and test
        run: ./mvnw -B verify -Dlint
      - run: src/test/compatibility/check-api
      - name: Test the page in the runner's Chrome
        run: ./mvnw -B test -Dgroups=browser -DexcludedGroups=none
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Test the jar, the Home Assistant recipe and infra/
        run: |
          pip install cfn-lint jinja2 pyyaml
          python src/test/python/http_package.py target/quarkus-app/quarkus-run.jar
          python src/test/python/home_assistant.py target/quarkus-app/quarkus-run.jar
          cfn-lint infra/aws/template.yaml
          cd src/test/infra && npm install --no-package-lock && node --test

  native:
    runs-on: ubuntu-24.04
    strategy:
      matrix:
        include:
          - { name: http, flags: "", artifact: target/gridplan-*-runner }
          - { name: lambda, flags: -Dlambda, artifact: target/function.zip }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      # The builder's container has a glibc as old as Amazon Linux 2023's; the runner's own is too new.
      - run: ./mvnw -B package -DskipTests -Dnative -Dquarkus.native.container-build=true ${{ matrix.flags }}
      - run: python src/test/python/${{ matrix.name }}_package.py ${{ matrix.artifact }}
      - name: Start the Lambda build on Amazon Linux 2023
        if: matrix.name == 'lambda'
        run: |
          unzip -d target/unpacked target/function.zip
          docker run --rm -v "$PWD/target/unpacked:/task:ro" amazonlinux:2023 /task/bootstrap --version
      - uses: actions/upload-artifact@v6
        with:
          name: gridplan-${{ matrix.name }}-linux-x86_64
          path: ${{ matrix.artifact }}
          if-no-files-found: error
