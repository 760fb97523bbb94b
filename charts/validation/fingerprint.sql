select
    md5(string_agg(fit || artifact || row_hash, '' order by fit, artifact, row_hash))
        as "Fingerprint of the fitted models"
from fitted_models
-- The reference distributions score nobody, and freezing changes their JSON's spacing.
where fit != 'reference'
having count(*) > 0
