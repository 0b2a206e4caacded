"""Settings. Nothing needs setting for one site; a company sets the environment variables read here."""

import json
import warnings
from datetime import timedelta
from pathlib import Path

import environ
from django.core.exceptions import ImproperlyConfigured

from qa.settings_data import data_folder, secret_key

env = environ.Env()
PACKAGE = Path(__file__).resolve().parent
DATA_DIR = data_folder()

SECRET_KEY = env.str("PILEQA_SECRET_KEY", "") or secret_key(DATA_DIR)
DEBUG = False
ALLOWED_HOSTS = [*env.list("PILEQA_HOSTS", default=[]), "localhost", "127.0.0.1", "[::1]"]
PUBLIC_URL = env.str("PILEQA_URL", "")  # The address in the QR codes of issued documents.
REDIS_URL = env.str("REDIS_URL", "")

INSTALLED_APPS = [
    "qa.accounts",
    "qa.jobs",
    "qa.web",
    "records",
    "inspections",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "qa.web.middleware.content_policy",
    "qa.web.middleware.language",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "qa.web.middleware.LoginRequired",
    "qa.web.middleware.Refusals",
    "inspections.documents.address.middleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "qa.urls"
WSGI_APPLICATION = "qa.wsgi.application"

# Data
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
if env.str("DATABASE_URL", ""):
    if not env.str("DATABASE_URL").startswith(("postgres", "psql:", "pgsql:", "sqlite:")):
        raise ImproperlyConfigured("DATABASE_URL ≠ postgres://USER:PASSWORD@HOST:PORT/NAME")
    _database = env.db_url("DATABASE_URL")
else:
    _database = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_DIR / "pileqa.sqlite3")}
if _database["ENGINE"].endswith("sqlite3"):
    _database["ENGINE"] = "qa.sqlite3"
    # A deferred transaction that turns to writing fails at once; an immediate one waits its turn.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 120,
        # With no limit, the write-ahead log would stay as large as the largest import made it.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA cache_size=-16000; "
        "PRAGMA journal_size_limit=16000000",
    }
else:
    from psycopg import IsolationLevel

    _database["OPTIONS"] = {
        "connect_timeout": 5,
        **_database.get("OPTIONS", {}),
        # Whatever the server's default: a service must see what was committed while it waited for its lock.
        "isolation_level": IsolationLevel.READ_COMMITTED,
    }
DATABASES = {"default": {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True, **_database}}
MEDIA_ROOT = DATA_DIR / "files"
try:
    _storage = json.loads(env.str("PILEQA_STORAGE", "") or '{"BACKEND": "qa.storage.DurableStorage"}')
except ValueError as error:
    raise ImproperlyConfigured(f"PILEQA_STORAGE: {error}") from error
STORAGES = {
    "default": _storage,
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
FILE_UPLOAD_PERMISSIONS = 0o600
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000  # A form may tick every pile of a large site.

# Pages
_templates = PACKAGE.parent / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [PACKAGE / "templates" if (PACKAGE / "templates").is_dir() else _templates],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "qa.web.templatetags.ui"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "qa.web.forms.Renderer"
CSRF_FAILURE_VIEW = "qa.web.errors.csrf_failure"
STATIC_URL = "/static/"
STATICFILES_DIRS = [PACKAGE / "static"]
# Files are served from where their packages keep them, so there is no folder to collect them in.
WHITENOISE_USE_FINDERS = True
warnings.filterwarnings("ignore", message="No directory at", module="django.core.handlers.base")

LANGUAGE_CODE = "en" if env.str("PILEQA_LANGUAGE", "").lower().startswith("en") else "zh-hans"
LANGUAGES = [("zh-hans", "中文"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [PACKAGE / "locale"]
TIME_ZONE = "Asia/Shanghai"

# Logging in
AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "projects"
# By the pair: a whole site shares one address, and anyone can type someone else's username.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 8
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_LOCKOUT_CALLABLE = "qa.web.errors.locked_out"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "qa.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": [
        "qa.api.formats.JSONParser",
        "rest_framework.parsers.MultiPartParser",
        "rest_framework.parsers.FormParser",
    ],
    "DEFAULT_RENDERER_CLASSES": ["qa.api.formats.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "qa.api.formats.AlwaysJSON",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "qa.api.formats.Pages",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "qa.api.schema.Schema",
    "EXCEPTION_HANDLER": "qa.api.errors.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "PileQA",
    "VERSION": "1",
    "DESCRIPTION": "Measured values are decimal strings. A change carries the `version` that it read.",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "COMPONENT_SPLIT_PATCH": False,  # A PATCH has required fields too: its version and its reason.
    # Choices stay beside their fields: many fields called `state` or `kind` would compete for one name.
    "POSTPROCESSING_HOOKS": [],
}

# Behind a proxy that ends TLS. Site networks are often plain HTTP, so this is not the default.
HTTPS = env.bool("PILEQA_HTTPS", False)
PROXY_ADDRESS = env.str("PILEQA_PROXY", "127.0.0.1")
if HTTPS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
else:
    SECURE_CROSS_ORIGIN_OPENER_POLICY = None  # Browsers ignore it, with a complaint, over plain HTTP.

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
