version: "2"

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bidichk
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - gocognit
    - gocritic
    - intrange
    - makezero
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usetesting
    - wastedassign
  settings:
    gocognit:
      min-complexity: 40
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: blank-imports
        - name: context-as-argument
          arguments: [{ allowTypesBefore: "*testing.T,testing.TB" }]
        - name: error-naming
        - name: error-return
        - name: errorf
        - name: increment-decrement
        - name: indent-error-flow
        - name: package-comments
        - name: range
        - name: receiver-naming
        - name: superfluous-else
        - name: unreachable-code
        - name: var-declaration
        - name: var-naming
    # Imports point one way: main > cli > tui > samples > io > solver > internal > landscape.
    # Each room lists what it may import of the module. Tests may reach further.
    depguard:
      rules:
        tui:
          list-mode: lax
          files: ["${base-path}/tui/**", "!$test"]
          deny:
            - { pkg: example.com/swale/cli, desc: the workbench lies below the commands }
        samples:
          list-mode: strict
          files: ["${base-path}/samples/**", "!$test"]
          allow: [$gostd]
        io:
          list-mode: lax
          files: ["${base-path}/io/**", "!$test"]
          deny:
            - { pkg: example.com/swale/cli, desc: files know nothing of commands }
            - { pkg: example.com/swale/tui, desc: files know nothing of screens }
            - { pkg: example.com/swale/samples, desc: samples lie above files }
        solver:
          list-mode: strict
          files: ["${base-path}/solver/**", "!$test"]
          allow: [$gostd, example.com/swale/solver, example.com/swale/landscape, example.com/swale/internal]
        landscape:
          list-mode: strict
          files: ["${base-path}/landscape/**", "!$test"]
          allow: [$gostd, example.com/swale/landscape]
        internal:
          list-mode: lax
          files: ["${base-path}/internal/**", "!$test"]
          allow: [example.com/swale/internal, example.com/swale/landscape]
          deny:
            - { pkg: example.com/swale, desc: shared packages may import only landscapes }
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
