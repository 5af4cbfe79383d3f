name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: bash .ci/run
      - name: Post the summary
        if: always() && hashFiles('mms-report/summary.md') != ''
        run: cat mms-report/summary.md >> "$GITHUB_STEP_SUMMARY"
      - name: Keep the report
        if: always()
        uses: actions/upload-artifact@v6
        with:
          name: mms-report
          path: |
            mms-report
            baselines/*.received.txt
