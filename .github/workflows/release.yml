name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  jar:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: "17", cache: maven }
      - name: The tag is the project's version
        run: |
          grep -q "<version>${GITHUB_REF_NAME#v}</version>" pom.xml
          grep -q "\"version\": \"${GITHUB_REF_NAME#v}\"" infra/home-assistant/custom_components/gridplan/manifest.json
      - run: ./mvnw -B verify -Dquarkus.package.jar.type=uber-jar
      - run: mkdir dist && cp target/gridplan-*-runner.jar dist/gridplan.jar && java -jar dist/gridplan.jar solve examples/home.json
      - uses: actions/upload-artifact@v6
        with: { name: jar, path: dist/*, if-no-files-found: error }

  linux:
    runs-on: ${{ matrix.runner }}
    strategy:
      matrix:
        include:
          - { runner: ubuntu-24.04, arch: amd64 }
          - { runner: ubuntu-24.04-arm, arch: arm64 }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: "17", cache: maven }
      # The builder's container has a glibc as old as Amazon Linux 2023's.
      - run: |
          mkdir dist
          ./mvnw -B package -DskipTests -Dnative -Dquarkus.native.container-build=true
          cp target/gridplan-*-runner dist/gridplan-linux-${{ matrix.arch }}
          dist/gridplan-linux-${{ matrix.arch }} solve examples/home.json
          ./mvnw -B clean package -Dnative -Dlambda -Dquarkus.native.container-build=true
          python3 src/test/python/lambda_package.py target/function.zip
          cp target/function.zip dist/gridplan-lambda-${{ matrix.arch }}.zip
      - name: It runs on the processors of a Raspberry Pi 3 and 4
        if: matrix.arch == 'arm64'
        run: |
          sudo apt-get update
          sudo apt-get install -y qemu-user
          for cpu in cortex-a53 cortex-a72; do
            qemu-aarch64 -cpu "$cpu" dist/gridplan-linux-arm64 solve examples/home.json
          done
      - uses: actions/upload-artifact@v6
        with: { name: "linux-${{ matrix.arch }}", path: dist/*, if-no-files-found: error }

  desktop:
    runs-on: ${{ matrix.runner }}
    strategy:
      matrix:
        include:
          - { runner: macos-latest, maven: ./mvnw, name: macos-arm64, suffix: "" }
          - { runner: windows-latest, maven: ./mvnw.cmd, name: windows-amd64, suffix: .exe }
    steps:
      - uses: actions/checkout@v5
      - uses: graalvm/setup-graalvm@v1
        with: { distribution: graalvm-community, java-version: "25", github-token: "${{ secrets.GITHUB_TOKEN }}" }
      - run: |
          ${{ matrix.maven }} -B package -DskipTests -Dnative
          mkdir dist
          cp target/gridplan-*-runner${{ matrix.suffix }} dist/gridplan-${{ matrix.name }}${{ matrix.suffix }}
          dist/gridplan-${{ matrix.name }}${{ matrix.suffix }} solve examples/home.json
      - uses: actions/upload-artifact@v6
        with: { name: "${{ matrix.name }}", path: dist/*, if-no-files-found: error }

  publish:
    needs: [jar, linux, desktop]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
      packages: write
    env:
      GH_TOKEN: ${{ secrets.GITHUB_TOKEN }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with: { path: dist, merge-multiple: true }
      - name: Push the image for both architectures
        # The repository's variable REGISTRY names where; GitHub's own takes this token.
        if: vars.REGISTRY != ''
        env:
          REGISTRY: ${{ vars.REGISTRY }}
        run: |
          docker login "$REGISTRY" --username "$GITHUB_ACTOR" --password-stdin <<<"$GH_TOKEN"
          docker buildx create --use
          docker buildx build --platform linux/amd64,linux/arm64 --target release -f infra/Dockerfile --push \
            -t "$REGISTRY/${GITHUB_REPOSITORY,,}:${GITHUB_REF_NAME#v}" .
      - name: Pack the add-on, and publish with checksums
        run: |
          cp -r infra/home-assistant/addon gridplan
          cp dist/gridplan-linux-amd64 gridplan/gridplan-amd64
          cp dist/gridplan-linux-arm64 gridplan/gridplan-aarch64
          tar -czf dist/gridplan-addon.tar.gz gridplan
          cp gridplan/gridplan-amd64 gridplan/gridplan-aarch64 dist
          cp infra/home-assistant/blueprint.yaml dist/gridplan-blueprint.yaml
          (cd dist && sha256sum gridplan* >SHA256SUMS)
          gh release create "$GITHUB_REF_NAME" dist/* --generate-notes
      - name: Publish the repository that Home Assistant installs from
        # The variable names it, as owner/name, and the secret may push to it.
        if: vars.HOME_ASSISTANT_REPOSITORY != ''
        env:
          GH_TOKEN: ${{ secrets.HOME_ASSISTANT_TOKEN }}
          TARGET: ${{ vars.HOME_ASSISTANT_REPOSITORY }}
        run: |
          home="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
          gh auth setup-git
          gh repo clone "$TARGET" published
          rsync -a --delete --exclude .git infra/home-assistant/ LICENSE published/
          cd published
          sed -i "s|^ARG SOURCE=.*|ARG SOURCE=$home/releases/download/$GITHUB_REF_NAME|" addon/Dockerfile
          manifest=custom_components/gridplan/manifest.json
          jq --arg home "$home" --arg tag "$GITHUB_REF_NAME" \
            '.documentation = "\($home)/blob/\($tag)/docs/home-assistant.md" | .issue_tracker = "\($home)/issues"' \
            "../infra/home-assistant/$manifest" >"$manifest"
          git add -A
          git -c user.name="$GITHUB_ACTOR" -c user.email="$GITHUB_ACTOR@users.noreply.github.com" commit -m "Release $GITHUB_REF_NAME"
          git push origin HEAD
          gh release create "$GITHUB_REF_NAME" --repo "$TARGET" --notes "$home/releases/tag/$GITHUB_REF_NAME"
