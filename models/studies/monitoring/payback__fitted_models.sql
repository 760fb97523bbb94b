-- One row per row of every fitted table, and per setting that shaped them: what `payback freeze`
-- writes. A backtest's fit has its date after its name.
{{ payback.mart() }}

{%- for fit in payback.fits() %}
    select
        case when known_at = 'now' then fit else concat(fit, '/', known_at) end as fit,
        artifact,
        md5(payload) as row_hash,
        payload
    from {{ payback.store_of(fit) }}
    where fit = '{{ fit }}' and known_at is not null
    union
{%- endfor %}
select fit, artifact, md5(payload) as row_hash, payload
from {{ ref("stg_payback__frozen") }}
where fit = 'settings'
