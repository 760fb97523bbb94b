{#- The answers that `answer_lines` prints. Each reads only marts that are in `built`, and says only
what is not null in them. A line break stands for a space. -#}
{% macro answer_on_data(built, skipped) %}
    {% if "reconciliation" in built %} The marts reconcile with the inputs. {% endif %}
    {% if "input_problems" in built %}
        {% set query %}
            select
                count(case when input != 'backtests' then 1 end) as warnings,
                count(case when input = 'backtests' then 1 end) as of_backtests,
                max(case when input != 'backtests' then amount_at_stake end) as most
            from {{ built.input_problems }}
            where severity = 'warning'
        {% endset %}
        {% set found = run_query(query)[0] %}
        The run has {{ payback.say_count(found.warnings, "warning") }}
        {{- " besides those of the backtest" if found.of_backtests }}.
        {% if found.most %} The most at stake in one is {{ "{:,.2f}".format(found.most | float) }}. {% endif %}
    {% endif %}
{% endmacro %}


{% macro answer_on_money(built, skipped) %}
    {% if "portfolio" in skipped %} Skipped: {{ skipped.portfolio }}.
    {% elif "portfolio" in built %}
        {% set rows = run_query("select * from " ~ built.portfolio ~ " where attribute in ('all', 'grade', 'product', 'cohort_year') order by band_order").rows %}
        {% set book = rows | selectattr("attribute", "eq", "all") | first %}
        {% if book.profit is none %} Skipped: the statements show no interest, fees or commission, so profit cannot be seen.
        {% else %}
            The book of {{ payback.say_count(book.accounts, "account") }} shows a
            {{ "loss" if book.profit < 0 else "profit" }} of {{ payback.say_money(book.profit | abs) }}
            before overheads{{ " and credit losses" if book.written_off is none }}.
            {% set rates = [] %}
            {% for name, column in [("yield", "yield"), ("net losses", "annual_loss_rate"), ("IRR", "irr")] if book[column] is not none %}
                {% do rates.append(name ~ " " ~ payback.say_share(book[column])) %}
            {% endfor %}
            {% if rates %} Yearly rates: {{ rates | join(", ") }}. {% endif %}
            {% for attribute in ["grade", "product", "cohort_year"] %}
                {% set bands = rows | selectattr("attribute", "eq", attribute) | list %}
                {% set rated = bands | rejectattr("irr", "none") | sort(attribute="irr") %}
                {% if rated[1:] %}
                    {% set best = bands | rejectattr("profit", "none") | max(attribute="profit") %}
                    By {{ attribute }}, the highest profit is {{ payback.say_money(best.profit) }} ({{ best.band }}), and IRRs run
                    from {{ payback.say_share(rated[0].irr) }} ({{ rated[0].band }}) to {{ payback.say_share(rated[-1].irr) }} ({{ rated[-1].band }}).
                    {% break %}
                {% endif %}
            {% endfor %}
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro answer_on_applicants(built, skipped) %}
    {% set query %}
        select
            count(expected_value) as valued,
            count(*) - count(expected_value) as unvalued,
            count(case when decision = 'accept' then 1 end) as accepted,
            avg(case when decision = 'accept' then expected_value end) as mean_value,
            count(case when decision = 'accept' then payback_month end) as paying_back,
            ceil(median(case when decision = 'accept' then payback_month end)) as middle_month
        from {{ built.application_values }}
    {% endset %}
    {% set found = run_query(query)[0] if "application_values" in built else {} %}
    {% if found.valued %}
        Of {{ payback.say_count(found.valued, "valued application") }} the rule accepts
        {% if not found.accepted %} none.
        {% else %}
            {{ payback.say_money(found.accepted) }}, with a mean expected value of {{ payback.say_money(found.mean_value) }}.
            {% if found.paying_back %}
                The projection sees {{ payback.say_money(found.paying_back) }} of them pay back, at least half of those by month {{ found.middle_month | int }}.
            {% else %} None of them pays back within the projection.
            {% endif %}
        {% endif %}
        {% if found.unvalued %} {{ payback.say_count(found.unvalued, "more application") }} could not be valued. {% endif %}
    {% else %}
        {% set scored = run_query("select count(distinct application_id) from " ~ built.application_scores)[0][0] if "application_scores" in built else 0 %}
        {% set no_model = skipped.value_loans ~ "; " ~ skipped.value_cards if "value_loans" in skipped and "value_cards" in skipped %}
        {% if scored %}
            There are scores for {{ payback.say_count(scored, "application") }}, and no values{{ ": " ~ no_model if no_model }}.
        {% elif found.unvalued %} No application could be valued, and their warnings say why.
        {% else %} Skipped: {{ skipped.applications or no_model or "there is no application that a model of this run can judge" }}.
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro answer_on_policy(built, skipped) %}
    {% if "policy" in skipped %} Skipped: {{ skipped.policy }}.
    {% else %}
        {% for rule in run_query("select * from " ~ built.policies ~ " where policy = 'recommended'") %}
            {{ rule.advice }}
            {% if rule.acceptance_rate and rule.acceptance_rate < 1 and rule.value_change is not none %}
                The rule accepts {{ payback.say_share(rule.acceptance_rate) }} of the latest year's accounts, and expects
                {{ payback.say_gain(rule.value_change) }} from them than from all.
            {% endif %}
        {% endfor %}
    {% endif %}
{% endmacro %}


{% macro answer_on_backtest(built, skipped) %}
    {% if "backtests" in skipped %} Skipped: {{ skipped.backtests }}.
    {% else %}
        {% set query %}
            select * from {{ built.backtests }}
            where budget_share = 0.7 and gain_in_money is not null and as_of = (select max(as_of) from {{ built.backtests }})
            order by gain_in_money desc, ranking
        {% endset %}
        {% set rows = run_query(query).rows %}
        {% set best_free = rows | selectattr("is_free") | list | first %}
        {% set ours = rows | selectattr("ranking", "eq", "value") | list | first or rows | list | first %}
        {% if ours %}
            As of {{ (ours.as_of | string)[:7] }}, lending 70% of the next year's money by {{ ours.ranking }} would so far have earned
            {{ payback.say_gain(ours.gain_in_money) }} than no model
            {%- if ours.gain_in_money_lower is not none %}
                (95% interval: {{ payback.say_money(ours.gain_in_money_lower) }} to {{ payback.say_money(ours.gain_in_money_upper) }})
            {%- endif %}.
            {% if ours.ranking != "value" %} That is the best ranking in hindsight, since value has no backtest at that date. {% endif %}
            {% if best_free and best_free.ranking != ours.ranking %}
                The best free ranking, {{ best_free.ranking }}, would have earned {{ payback.say_gain(best_free.gain_in_money) }} than no model.
            {% endif %}
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro answer_on_open_book(built, skipped) %}
    {% set year = " where scenario = 'base' and months_ahead <= 12" %}
    {% if "book_projection" in skipped %} Skipped: {{ skipped.book_projection }}.
    {% else %}
        {% if "book_projection" in built %}
            {% set cash = run_query("select count(*) as months, min_by(opening_balance, months_ahead) as owed, sum(payments) as payments, sum(written_off) as written_off from " ~ built.book_projection ~ year)[0] %}
            In the base scenario, the accounts that owe {{ payback.say_money(cash.owed) }} pay {{ payback.say_money(cash.payments) }}
            in the next {{ payback.say_count(cash.months, "month") }}, and {{ payback.say_money(cash.written_off) }} is written off.
        {% endif %}
        {% if "growth_plan" in skipped %} There is no growth plan: {{ skipped.growth_plan }}.
        {% elif "growth_plan" in built %}
            {% set plan = run_query("select count(*) as months, sum(new_lending) as lent, max_by(balance, months_ahead) as balance from " ~ built.growth_plan ~ year)[0] %}
            Its spare cash funds {{ payback.say_money(plan.lent) }} of new lending in {{ payback.say_count(plan.months, "month") }},
            for a balance of {{ payback.say_money(plan.balance) }}.
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro answer_on_provisions(built, skipped) %}
    {% if "provisions" in skipped %} Skipped: {{ skipped.provisions }}.
    {% else %}
        {% if "provisions" in built %}
            {% set found = run_query("select sum(provision) as provision, sum(balance) as balance, sum(accounts) as accounts from " ~ built.provisions ~ " where scenario = 'weighted'")[0] %}
            Provide {{ payback.say_money(found.provision) }} against the {{ payback.say_money(found.balance) }} owed on
            {{ payback.say_count(found.accounts, "open account") }}.
        {% endif %}
        {% if "account_outlook" in built %}
            {% set watched = run_query("select count(*) as accounts, sum(loss_change) as rise from " ~ built.account_outlook ~ " where is_watched")[0] %}
            {% if watched.accounts %}
                Watch {{ payback.say_count(watched.accounts, "account") }}, whose expected loss rose by {{ payback.say_money(watched.rise) }} in the last month.
            {% else %} No account is on the watch list.
            {% endif %}
        {% endif %}
    {% endif %}
{% endmacro %}
