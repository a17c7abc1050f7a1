-- Copies every Submission, with its Deposits, their companions and their copies, until there are :times of each.
-- Each copy's ids are those of the original, plus a multiple of the highest id so far.
CREATE TEMPORARY TABLE shifts ON COMMIT DROP AS
  SELECT turn * last_value AS shift FROM "row_ids", generate_series(1, :times - 1) AS turn;

INSERT INTO "submission"
  SELECT new.* FROM "submission" old, shifts, jsonb_populate_record(old, jsonb_build_object('id', old.id + shift)) new;
INSERT INTO "submission_repositories" ("submission_id", "repositories_id")
  SELECT "submission_id" + shift, "repositories_id" FROM "submission_repositories", shifts;
INSERT INTO "repository_copy"
  SELECT new.* FROM "repository_copy" old, shifts, jsonb_populate_record(old, jsonb_build_object('id', old.id + shift)) new;
INSERT INTO "deposit"
  SELECT new.* FROM "deposit" old, shifts, jsonb_populate_record(old, jsonb_build_object(
    'id', old.id + shift,
    'submission_id', old.submission_id + shift,
    'repository_copy_id', old.repository_copy_id + shift,
    'deposit_status_ref', CASE WHEN old.submission_id IS NULL
      THEN 'deposit-services:' || split_part(old.deposit_status_ref, ':', 2)::bigint + shift || ':' || split_part(old.deposit_status_ref, ':', 3)
      ELSE old.deposit_status_ref END,
    'status_message', CASE WHEN old.submission_id IS NULL
      THEN (old.status_message::jsonb || jsonb_build_object(
        'deposit', ((old.status_message::jsonb ->> 'deposit')::bigint + shift)::text,
        'copy', ((old.status_message::jsonb ->> 'copy')::bigint + shift)::text))::text
      ELSE old.status_message END)) new;

SELECT setval('"row_ids"', last_value * :times) FROM "row_ids";
ANALYZE;
