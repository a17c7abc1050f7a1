"""What a site's administrator could do, offered to the tests under /sandbox. It is no part of InvenioRDM."""

import hashlib
import secrets
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from flask import Flask, request
from invenio_access.permissions import system_identity
from invenio_accounts.proxies import current_datastore
from invenio_db import db
from invenio_oauth2server.models import Token
from invenio_rdm_records.contrib.journal import JOURNAL_CUSTOM_FIELDS, JOURNAL_NAMESPACE
from invenio_rdm_records.proxies import current_rdm_records_service
from invenio_rdm_records.records import RDMDraft, RDMParent, RDMRecord
from invenio_rdm_records.resources.config import record_serializers
from invenio_users_resources.proxies import current_users_service
from invenio_users_resources.records.api import UserAggregate

JOURNAL = {"RDM_NAMESPACES": JOURNAL_NAMESPACE, "RDM_CUSTOM_FIELDS": JOURNAL_CUSTOM_FIELDS}
PLAIN_JSON = record_serializers["application/json"]


def create_controls(api: Flask) -> Flask:
    """An application of its own, so that its requests are not rate-limited."""
    app = Flask("sandbox")
    shipped: dict[str, object] = {}

    def change(settings: dict[str, object]) -> str:
        for name, value in settings.items():
            shipped.setdefault(name, api.config[name])
            api.config[name] = value
        return ""

    @app.put("/sandbox/settings")
    def change_settings() -> str:
        return change(request.get_json())

    @app.put("/sandbox/journal-field")
    def switch_journal_field_on() -> str:
        return change(JOURNAL)

    @app.put("/sandbox/other-json")
    def give_other_json() -> str:
        """Zenodo puts a serializer of its own in this place."""
        record_serializers["application/json"] = record_serializers["application/ld+json"]
        return ""

    @app.delete("/sandbox/settings")
    def restore_settings() -> str:
        record_serializers["application/json"] = PLAIN_JSON
        return change(shipped)

    @app.post("/sandbox/accounts")
    def post_account() -> dict[str, str]:
        with api.app_context():
            return add_account()

    @app.get("/sandbox/accounts/<user_id>/records")
    def get_records(user_id: str) -> list[dict[str, object]]:
        with api.app_context():
            return records_of(user_id)

    @app.delete("/sandbox/records/<record_id>")
    def remove_record(record_id: str) -> str:
        tombstone = request.get_json()
        with api.test_request_context():
            current_rdm_records_service.delete_record(system_identity, record_id, tombstone)
        return ""

    @app.put("/sandbox/records/<record_id>/files/<name>/<action>")
    def change_file(record_id: str, name: str, action: str) -> str:
        with api.test_request_context():
            change_published_file(record_id, name, action)
        return ""

    return app


def change_published_file(record_id: str, name: str, action: str) -> None:
    """What an administrator's shell, an upload in parts or a failing disk does, and the API does not offer."""
    record = RDMRecord.pid.resolve(record_id)
    stored = record.files[name].object_version.file
    if action == "remove":
        record.files.unlock()
        record.files.delete(name)
        record.files.lock()
        record.commit()
    elif action == "multipart":
        stored.checksum = f"multipart:{secrets.token_hex(16)}-1-{stored.size}"
    elif action in ("rot", "swap"):
        Path(stored.uri).write_bytes(bytes(stored.size))
        if action == "swap":
            stored.checksum = f"md5:{md5(stored.uri)}"
    else:
        raise ValueError(action)
    db.session.commit()


def add_account() -> dict[str, str]:
    """Makes an ordinary user, with no role, a public profile and a personal access token."""
    name = f"user{secrets.token_hex(4)}"
    user = current_datastore.create_user(
        email=f"{name}@example.org", username=name, active=True, confirmed_at=datetime.now(UTC)
    )
    user.user_profile = {"full_name": "Robin Marsh"}
    user.preferences = {"visibility": "public", "email_visibility": "public"}
    db.session.commit()
    token = Token.create_personal("sandbox", user.id)
    db.session.commit()
    current_users_service.indexer.index(UserAggregate.from_model(user))
    return {"id": str(user.id), "token": token.access_token}


def records_of(user_id: str) -> list[dict[str, object]]:
    """A user's drafts and records, from the database and the disk, and not from the index."""
    parents = RDMParent.model_cls
    owned = db.select(parents.id).where(parents.json["access"]["owned_by"]["user"].as_string() == user_id)
    found = [
        kind(row.data, model=row)
        for kind in (RDMDraft, RDMRecord)
        for row in db.session.scalars(db.select(kind.model_cls).where(kind.model_cls.parent_id.in_(owned)))
        if not row.is_deleted
    ]
    return [describe(record) for record in found if record.is_draft or not record.deletion_status.is_deleted]


def describe(record: Any) -> dict[str, object]:  # noqa: ANN401 (InvenioRDM has no type hints)
    """The files of a draft that nobody has submitted are not read, since they may be changing."""
    finished = record.status not in ("draft", "draft_with_review")
    return {
        "id": record["id"],
        "title": record.get("metadata", {}).get("title", ""),
        "status": record.status,
        "md5s": {name: md5(file.file.uri) for name, file in record.files.items()} if finished else {},
    }


def md5(path: str) -> str:
    """The digest of what is on the disk, whatever the database says."""
    with open(path, "rb") as stored:
        return hashlib.file_digest(stored, "md5").hexdigest()
