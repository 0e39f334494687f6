$schema: https://json-schema.org/draft/2020-12/schema
description: >-
  The shape of the config, once config/config.yaml has filled in every key that was not given.
  Rules that span keys are in bookkeeping/config.py.

$defs:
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
  random_study: &random_study
    <<: *section
    properties:
      problems: {<<: *count, maximum: 1000000}
      dimension: {type: integer, minimum: 2, maximum: 1024}
      kappa: {type: [array, "null"], items: *kappa, minItems: 2, maxItems: 2}
      n_c: *range
      t: *angle
      k_min: *count

<<: *section
properties:
  seed: {type: integer, minimum: 0}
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
  systems:
    type: array
    items:
      <<: *section
      required: [name, A, b]
      properties:
        name: {type: string, pattern: "^[A-Za-z0-9_-]{1,60}$"}
        A: {type: string}
        b: {type: string}
        n_c: {<<: *range, default: {min: 3, max: 11}}
        k_min: {<<: *count, default: 1}
  batch_size: *count
  threads: *count
  memory_limit_mb: {type: [integer, "null"], minimum: 500}
