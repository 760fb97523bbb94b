models:
  - name: payback__card_label_counts
    description: >
      Every revolving account, counted: one row per status, card use and outcome. Labelled cards
      make the table of good and bad by transactor and revolver, with its totals under `all`.
    data_tests:
      - payback.grain:
          arguments:
            key: [status, card_use, outcome]
    columns:
      - name: status
        data_type: string
        description: >
          `labelled`, or the first reason that applies for leaving a card out: `never_used`,
          `too_young` (its window runs past the book's end), `bad_in_first_month`, `never_billed` or
          `statements_stop` (inside the window, while not bad and owing a balance).
      - name: card_use
        data_type: string
        description: >
          `transactor`, `revolver` or `all`.
      - name: outcome
        data_type: string
        description: >
          `good`, `bad` or `all`.
      - name: accounts
        data_type: bigint
        description: The number of cards.
      - name: share_of_outcome
        data_type: double
        description: Their share of the labelled cards with this outcome; null for cards left out.
      - name: share_of_cards
        data_type: double
        description: Their share of all revolving accounts.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
