-- Copies every accepted Submission, with its Publication, Grants, Deposits, companions and copies, until there are :times of each.
-- Each copy's ids are those of the original, plus a multiple of the highest id so far. Its title, DOI and award are its own,
-- and its date is in the last ten years.
CREATE TEMPORARY TABLE copies ON COMMIT DROP AS
  SELECT "submission".id AS original, turn * last_value AS shift, md5(("submission".id + turn * last_value)::text) AS word
  FROM "submission", "row_ids", generate_series(1, :times - 1) AS turn WHERE "aggregated_deposit_status" = 'ACCEPTED';

INSERT INTO "publication"
  SELECT new.* FROM copies JOIN "submission" s ON s.id = original JOIN "publication" old ON old.id = s.publication_id,
    jsonb_populate_record(old, jsonb_build_object('id', old.id + shift, 'doi', '10.5555/' || word)) new;
INSERT INTO "grant"
  SELECT new.* FROM copies JOIN "submission_grants" ON submission_id = original JOIN "grant" old ON old.id = grants_id,
    jsonb_populate_record(old, jsonb_build_object('id', old.id + shift, 'award_number', 'PT-' || old.id + shift)) new;
INSERT INTO "submission"
  SELECT new.* FROM copies JOIN "submission" old ON old.id = original, jsonb_populate_record(old, jsonb_build_object(
    'id', old.id + shift,
    'publication_id', old.publication_id + shift,
    'submitted_date', now() - ('x' || left(word, 7))::bit(28)::int * interval '1 second',
    'metadata', (old.metadata::jsonb || jsonb_build_object(
      'title', split_part(old.metadata::jsonb ->> 'title', '.', 1) || '. In pond ' || right(word, 8),
      'doi', '10.5555/' || word))::text)) new;
INSERT INTO "submission_repositories" ("submission_id", "repositories_id")
  SELECT original + shift, "repositories_id" FROM copies JOIN "submission_repositories" ON submission_id = original;
INSERT INTO "submission_grants" ("submission_id", "grants_id")
  SELECT original + shift, "grants_id" + shift FROM copies JOIN "submission_grants" ON submission_id = original;
INSERT INTO "repository_copy"
  SELECT new.* FROM copies JOIN "deposit" d ON d.submission_id = original JOIN "repository_copy" old ON old.id = d.repository_copy_id,
    jsonb_populate_record(old, jsonb_build_object('id', old.id + shift, 'publication_id', old.publication_id + shift)) new;
INSERT INTO "deposit"
  SELECT new.* FROM copies
    JOIN "deposit" old ON original::text = coalesce(old.submission_id::text, split_part(old.deposit_status_ref, ':', 2)),
    jsonb_populate_record(old, jsonb_build_object(
      'id', old.id + shift,
      'submission_id', old.submission_id + shift,
      'repository_copy_id', old.repository_copy_id + shift,
      'deposit_status_ref', CASE WHEN old.submission_id IS NULL
        THEN 'deposit-services:' || original + shift || ':' || split_part(old.deposit_status_ref, ':', 3)
        ELSE old.deposit_status_ref END,
      'status_message', CASE WHEN old.submission_id IS NULL
        THEN (old.status_message::jsonb || jsonb_build_object(
          'deposit', ((old.status_message::jsonb ->> 'deposit')::bigint + shift)::text,
          'copy', ((old.status_message::jsonb ->> 'copy')::bigint + shift)::text))::text
        ELSE old.status_message END)) new
  ORDER BY new.id;

SELECT setval('"row_ids"', last_value * :times) FROM "row_ids";
ANALYZE;
