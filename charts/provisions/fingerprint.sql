select distinct fingerprint as "Fingerprint of the models behind the provisions" from provision_assumptions
