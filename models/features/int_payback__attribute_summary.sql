-- One row per date, population, attribute and group of training values: a category, a frequent or
-- special number, or a fortieth of the other numbers. Screening and cells are decided from this.
{%- set groups = 40 %}
{%- set prime = 2147483647 %}
with

    attributes as (select * from {{ ref("int_payback__attributes") }}),

    early_defaults as (
        select member_id
        from {{ ref("int_payback__targets") }}
        where scorecard in ('default', 'card_good', 'loan_default') and (target = 0 or is_event)
    ),

    training as (
        select
            members.*,
            {{ payback.hash_number("fingerprint", "members.account_id") }} as account_hash,
            accounts.default_month is not null as has_defaulted,
            early_defaults.member_id is not null as has_defaulted_early
        from {{ ref("int_payback__populations") }} as members
        inner join
            {{ ref("int_payback__known_accounts") }} as accounts
            on members.known_at = accounts.known_at
            and members.account_id = accounts.account_id
        left join early_defaults on members.member_id = early_defaults.member_id
        where members.is_training
    ),

    special_values as (
        select distinct attribute, special_number
        from {{ ref("stg_payback__bin_overrides_loaded") }}
        where found_origin is null
    ),

    value_counts as (
        select
            training.known_at,
            training.population,
            attributes.attribute,
            attributes.number_value,
            attributes.text_value,
            count(*) as accounts,
            count(case when training.is_written_off then 1 end) as written_off,
            count(case when training.has_defaulted then 1 end) as defaulted,
            count(case when training.has_defaulted_early then 1 end) as defaulted_early,
            cast(sum(training.account_hash) % {{ prime }} as bigint) as accounts_hash
        from training
        inner join attributes on training.subject_id = attributes.subject_id
        group by 1, 2, 3, 4, 5
    ),

    ranked as (
        select
            value_counts.*,
            special_values.attribute is not null as is_special,
            row_number() over in_order as value_number,
            count(*) over whole as distinct_values,
            {{ groups }}
            * ((sum(value_counts.accounts) over in_order) - value_counts.accounts)
            / sum(value_counts.accounts) over whole as quantile,
            {{ groups }} * value_counts.accounts
            >= sum(value_counts.accounts) over whole as is_frequent
        from value_counts
        left join
            special_values
            on value_counts.attribute = special_values.attribute
            and value_counts.number_value = special_values.special_number
        window
            whole as (
                partition by
                    value_counts.known_at,
                    value_counts.population,
                    value_counts.attribute,
                    value_counts.number_value is null
            ),
            in_order as (
                partition by
                    value_counts.known_at,
                    value_counts.population,
                    value_counts.attribute,
                    value_counts.number_value is null
                order by value_counts.number_value, value_counts.text_value nulls last
            )
    ),

    grouped as (
        select
            *,
            case
                when number_value is null
                then 0
                when is_frequent or is_special or distinct_values <= {{ groups }}
                then value_number
                -- A repeated number at either end may be a code, such as 9999 for no score.
                when accounts >= 10 and least(value_number, distinct_values + 1 - value_number) <= 5
                then value_number
                else -1 - floor(quantile)
            end as value_group
        from ranked
    )

select
    known_at,
    population,
    attribute,
    text_value,
    min(number_value) as lowest,
    max(number_value) as highest,
    count(*) as distinct_values,
    bool_and(coalesce(number_value = floor(number_value), false)) as is_whole,
    cast(sum(accounts) as bigint) as accounts,
    cast(sum(written_off) as bigint) as written_off,
    cast(sum(defaulted) as bigint) as defaulted,
    cast(sum(defaulted_early) as bigint) as defaulted_early,
    -- Two attributes that split the accounts alike, or put them in one order, share a fingerprint.
    cast(sum(accounts_hash * accounts_hash % {{ prime }}) as bigint) as split_fingerprint,
    cast(sum(accounts_hash * value_number % {{ prime }}) as bigint) as order_fingerprint
from grouped
group by known_at, population, attribute, text_value, value_group  -- noqa: AM06
