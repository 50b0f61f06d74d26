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
        # Inside the solver: search > explain > method/* > rule > build > cp > landscapes > model.
        model:
          list-mode: lax
          files: ["${base-path}/solver/internal/model/**", "!**/modeltest/**", "!$test"]
          allow: [example.com/swale/solver/internal/model, example.com/swale/solver/internal/rule/calendar]
          deny:
            - { pkg: example.com/swale/solver/internal, desc: the model knows no rule and no method }
        check:
          list-mode: lax
          files: ["${base-path}/solver/internal/check/**", "!$test"]
          deny:
            - { pkg: example.com/swale/solver/internal, desc: the checker shares no code with the search }
        core:
          list-mode: lax
          files: ["${base-path}/solver/internal/build/**", "${base-path}/solver/internal/cp/**", "${base-path}/solver/internal/landscapes/**", "!**/objectivetest/**", "!$test"]
          allow: [example.com/swale/solver/internal/rule/capacity]
          deny:
            - { pkg: example.com/swale/solver/internal/search, desc: the core asks rules through interfaces }
            - { pkg: example.com/swale/solver/internal/explain, desc: the core asks rules through interfaces }
            - { pkg: example.com/swale/solver/internal/method/, desc: the core asks rules through interfaces }
            - { pkg: example.com/swale/solver/internal/rule, desc: the core asks rules through interfaces }
        rules:
          list-mode: lax
          files: ["${base-path}/solver/internal/rule/**", "!$test"]
          deny:
            - { pkg: example.com/swale/solver/internal/search, desc: a rule knows no method }
            - { pkg: example.com/swale/solver/internal/explain, desc: a rule knows no method }
            - { pkg: example.com/swale/solver/internal/method/, desc: a rule knows no method }
        methods:
          list-mode: lax
          files: ["${base-path}/solver/internal/method/**", "!$test"]
          deny:
            - { pkg: example.com/swale/solver/internal/search, desc: a method lies below the search }
            - { pkg: example.com/swale/solver/internal/explain, desc: a method lies below the search }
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
