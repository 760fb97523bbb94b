-- One row per row of every fitted table, and per setting that shaped them: what `payback freeze`
-- writes.
{%- for fit in payback.fits() %}
    select fit, artifact, md5(payload) as row_hash, payload
    from {{ payback.store_of(fit) }}
    where fit = '{{ fit }}' and known_at = 'now'
    union
{%- endfor %}
select fit, artifact, md5(payload) as row_hash, payload
from {{ ref("stg_payback__frozen") }}
where fit = 'settings'
