import hashlib
import secrets

from django.utils import timezone

from qa.accounts.models import Token, User
from qa.errors import validated


def issue_token(*, user: User, name: str) -> tuple[Token, str]:
    """The token, and its secret, which cannot be shown again."""
    plain = secrets.token_hex(32)
    token = validated(Token(user=user, name=name, digest=_digest(plain)))
    token.save()
    return token, plain


def revoke_token(*, token: Token) -> None:
    Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def revoke_all_tokens(user: User) -> None:
    user.tokens.filter(revoked_at=None).update(revoked_at=timezone.now())


def find_token(plain: str) -> Token | None:
    live = Token.objects.filter(revoked_at=None, user__is_active=True).select_related("user")
    return live.filter(digest=_digest(plain)).first()


def _digest(plain: str) -> str:
    return hashlib.sha256(plain.encode()).hexdigest()
