$schema: https://json-schema.org/draft/2020-12/schema
description: >-
  The shape of the config, once config/config.yaml has filled in every key that was not given.
  Rules that span keys are checked in Python. Four keywords are our own: `advice` says how to fix a
  bad value, `for_experiments` and `for_algorithms` list keys that belong in those sections, and
  `ordered` keeps the user's order of keys.

$defs:
  seed: &seed {type: integer, minimum: 0}
  count: &count {type: integer, minimum: 1}
  angle: &angle {type: number, format: angle}
  kappa: &kappa {type: number, minimum: 1, maximum: 1.0e+12}
  kappas: &kappas {type: array, items: *kappa, minItems: 1, uniqueItems: true}
  section: &section {type: object, additionalProperties: false}
  range: &range
    <<: *section
    required: [min, max]
    properties: {min: *count, max: *count}
  # Bounded by time rather than by memory.
  summed: &summed {type: integer, minimum: 3, maximum: 20}
  summed_range: &summed_range {<<: *range, properties: {min: *summed, max: *summed}}
  repeated: &repeated {type: integer, minimum: 2, maximum: 10}
  problems: &problems {<<: *count, maximum: 1000000}
  dimension: &dimension {type: integer, minimum: 2, maximum: 1024}
  random_study: &random_study
    <<: *section
    for_experiments: [kappa_bound, algorithms, signed, backend, vary]
    properties:
      problems: *problems
      dimension: *dimension
      kappa: {type: [array, "null"], items: *kappa, minItems: 2, maxItems: 2}
      n_c: *range
      t: *angle
      k_min: *count
  name: &name
    type: string
    pattern: '^[A-Za-z0-9_-]{1,60}\Z'
    advice: it goes into file names, so use up to 60 unaccented letters, digits, _ and -
  algorithm_names: &algorithm_names
    type: array
    items: {type: string}
    minItems: 1
    maxItems: 12
    uniqueItems: true
    advice: list from 1 to 12 algorithms, each once
  kappa_bound: &kappa_bound
    <<: *kappa
    type: [number, string, "null"]
    pattern: ^exact$
    advice: give a number from 1 to 1e12, exact or null
  # The keys of an experiment that it may vary.
  any_kappa: &any_kappa {<<: *kappa, type: [number, array, "null"], items: *kappa, minItems: 2, maxItems: 2}
  open_range: &open_range {<<: *range, required: []}
  signed: &signed {type: boolean}
  backend: &backend {enum: [aer, analytic]}
  values: &values {type: array, minItems: 1}

<<: *section
properties:
  seed: *seed
  fit:
    <<: *section
    properties:
      eigenvalues: {<<: *count, maximum: 1000}
      times: {<<: *count, maximum: 1000}
      t_range: {type: array, items: *angle, minItems: 2, maxItems: 2}
      n_c: *range
      k_min: *count
      window: {<<: *angle, minimum: 0}
  convergence: *random_study
  negative: *random_study
  bounds:
    <<: *section
    properties: {n_c: *summed_range, phases: {<<: *count, maximum: 10000}}
  asymptotics:
    <<: *section
    properties: {n_c: *summed_range}
  scaling:
    <<: *section
    properties:
      kappa: {<<: *kappas, items: {<<: *kappa, minimum: 2}}
      n_c: *summed_range
      t: *angle
  amplification:
    <<: *section
    properties: {kappa: *kappas, n_c: *repeated, t: *angle, trials: {<<: *count, maximum: 1000000}}
  estimation:
    <<: *section
    properties:
      kappa: *kappa
      n_c: *repeated
      t: *angle
      phase_qubits: {<<: *range, properties: {min: *repeated, max: *repeated}}
      shots: {type: integer, minimum: 1000, maximum: 2000000}
  tuning:
    <<: *section
    properties:
      kappa: {<<: *kappas, items: {<<: *kappa, minimum: 2}}
      n_c: {<<: *range, properties: {min: *summed, max: {<<: *summed, maximum: 16}}}
  noise:
    <<: *section
    properties:
      problems: {<<: *count, maximum: 1000000}
      dimension: {type: integer, minimum: 2, maximum: 16}
      kappa: {type: array, items: *kappa, minItems: 2, maxItems: 2}
      n_c: *range
      t: *angle
      rates:
        {type: array, items: {type: number, minimum: 0, maximum: 1}, minItems: 1, maxItems: 5}
      tolerance: {type: number, minimum: 1.0e-9, exclusiveMaximum: 1}
  trotter:
    <<: *section
    properties:
      steps: {<<: *kappas, items: {<<: *count, maximum: 64}, maxItems: 4}
      n_c: {<<: *range, properties: {min: *summed, max: {<<: *summed, maximum: 11}}}
      qubits: {<<: *kappas, items: {type: integer, minimum: 2, maximum: 1000}}
  algorithms:
    type: object
    propertyNames:
      type: string
      pattern: '^[^=+@\s-][^\x00-\x1f]{0,39}\Z' # a spreadsheet takes those four for a formula
      advice: a name is text of up to 40 characters, and starts with none of =, +, - and @
    additionalProperties:
      <<: *section
      type: [object, string]
      properties:
        clock:
          type: [string, number, array]
          items: {type: [string, number, boolean, array, "null"], items: {type: number}}
        postselect_clock: {type: boolean}
  experiments:
    type: array
    items:
      <<: *section
      required: [name]
      properties:
        name: *name
        algorithms: {<<: *algorithm_names, default: [variant, improved]}
        problems: *problems
        dimension: *dimension
        kappa: *any_kappa
        n_c: *open_range
        t: *angle
        k_min: *count
        kappa_bound: *kappa_bound
        signed: *signed
        backend: *backend
        vary:
          <<: *section
          default: {}
          ordered: true
          for_algorithms: [clock, postselect_clock, angles, algorithm, algorithms]
          maxProperties: 2
          advice: "give up to two keys, each with a list, like {t: [pi, 8*pi/5]}"
          properties:
            problems: {<<: *values, items: *problems}
            dimension: {<<: *values, items: *dimension}
            kappa: {<<: *values, items: *any_kappa}
            n_c: {<<: *values, items: *open_range}
            t: {<<: *values, items: *angle}
            k_min: {<<: *values, items: *count}
            kappa_bound: {<<: *values, items: *kappa_bound}
            signed: {<<: *values, items: *signed}
            backend: {<<: *values, items: *backend}
            seed: {<<: *values, items: *seed}
        x:
          enum: [n_c, cost, evolution_time, problems, dimension, kappa, t, k_min, kappa_bound, seed]
          default: n_c
        y:
          type: [string, array]
          if: {type: string}
          then: &measure {enum: [infidelity, norm_error, success_probability, system_infidelity]}
          items: *measure
          minItems: 1
          uniqueItems: true
          default: infidelity
  systems:
    type: array
    items:
      <<: *section
      required: [name, A, b]
      properties:
        name: *name
        A: {type: string}
        b: {type: string}
        n_c: {<<: *range, default: {min: 3, max: 11}}
        k_min: {<<: *count, default: 1}
        kappa_bound: {<<: *kappa_bound, default: null}
        algorithms: {<<: *algorithm_names, default: [hhl, hhl-improved, variant, improved, tuned]}
  batch_size: *count
  threads: *count
  memory_limit_mb: {type: [integer, "null"], minimum: 500}
