-- One row per date and subject that it scores: the score that the lender uses today, turned so that
-- higher is better. A number may run either way and a grade is a category, so the defaults that the
-- training accounts had shown by the date put them in order.
with

    scores as (
        select subjects.subject_id, account_id, application_id, applies_at, number_value, text_value
        from {{ ref("int_payback__attributes") }}
        inner join {{ ref("int_payback__roles") }} as roles using (attribute)
        inner join {{ ref("int_payback__subjects") }} as subjects using (subject_id)
        where roles.is_current_score and subjects.offer_kind is null
    ),

    outcomes as (
        select
            accounts.known_at,
            scores.number_value,
            scores.text_value,
            case when accounts.default_month is null then 0 else 1 end as defaulted
        from scores
        inner join {{ ref("int_payback__known_accounts") }} as accounts using (account_id)
        inner join {{ ref("int_payback__samples") }} as samples using (customer_id)
        where scores.applies_at is null and samples.sample = 'train'
    ),

    books as (
        select
            known_at,
            avg(defaulted) as default_rate,
            case
                when
                    avg(case when defaulted = 1 then number_value end)
                    > avg(case when defaulted = 0 then number_value end)
                then -1
                else 1
            end as direction
        from outcomes
        group by known_at
    ),

    -- Each grade starts with twenty accounts at the book's rate, so that a thin one stays near it.
    grades as (
        select
            known_at,
            text_value,
            (sum(defaulted) + 20 * max(books.default_rate)) / (count(*) + 20) as default_rate
        from outcomes
        inner join books using (known_at)
        where text_value is not null
        group by known_at, text_value
    )

select
    books.known_at,
    scores.subject_id,
    scores.account_id,
    scores.application_id,
    case
        when scores.text_value is null
        then books.direction * scores.number_value
        else - coalesce(grades.default_rate, books.default_rate)
    end as ranking
from scores
inner join books on coalesce(scores.applies_at, 'now') = books.known_at
left join grades on books.known_at = grades.known_at and scores.text_value = grades.text_value
