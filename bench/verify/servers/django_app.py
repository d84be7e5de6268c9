"""The tracker on Django REST framework, drf-spectacular and SQLite: python3 django_app.py PORT DATABASE"""
import sys

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="bench",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    USE_TZ=True,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": sys.argv[2]}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "rest_framework.authtoken"],
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": ["rest_framework.authentication.TokenAuthentication"],
        "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        "DEFAULT_FILTER_BACKENDS": [
            "django_filters.rest_framework.DjangoFilterBackend",
            "rest_framework.filters.SearchFilter",
        ],
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "PAGE_SIZE": 10,
    },
    SPECTACULAR_SETTINGS={"COMPONENT_SPLIT_REQUEST": True, "SERVE_INCLUDE_SCHEMA": False},
)
django.setup()

from django.contrib.auth.models import User
from django.core.management import call_command
from django.core.servers.basehttp import run
from django.core.validators import MaxValueValidator, MinValueValidator
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework import pagination, routers, serializers, viewsets
from rest_framework.authtoken.models import Token


class Member(models.Model):
    name = models.CharField(max_length=60)
    email = models.EmailField(unique=True)
    role = models.CharField(max_length=10, choices=[(role, role) for role in ["admin", "editor", "viewer"]])
    bio = models.CharField(max_length=200, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        app_label = "tracker"
        ordering = ["id"]


class Task(models.Model):
    title = models.CharField(max_length=80)
    priority = models.IntegerField(validators=[MinValueValidator(0), MaxValueValidator(5)])
    member = models.ForeignKey(Member, on_delete=models.CASCADE)
    due = models.DateField(null=True, blank=True)
    cost = models.DecimalField(max_digits=6, decimal_places=2, default=0)
    urgent = models.BooleanField(default=False)

    class Meta:
        app_label = "tracker"
        ordering = ["id"]


class MemberSerializer(serializers.ModelSerializer):
    class Meta:
        model = Member
        fields = "__all__"


class TaskSerializer(serializers.ModelSerializer):
    class Meta:
        model = Task
        fields = "__all__"


class Pages(pagination.PageNumberPagination):
    page_size_query_param = "page_size"
    max_page_size = 50


class MemberViewSet(viewsets.ModelViewSet):
    queryset = Member.objects.all()
    serializer_class = MemberSerializer
    pagination_class = Pages
    filterset_fields = ["role"]
    search_fields = ["name"]


class TaskViewSet(viewsets.ModelViewSet):
    queryset = Task.objects.all()
    serializer_class = TaskSerializer
    pagination_class = pagination.LimitOffsetPagination
    filterset_fields = ["member", "urgent"]
    search_fields = ["title"]


router = routers.SimpleRouter()
router.register("members", MemberViewSet)
router.register("tasks", TaskViewSet)
urlpatterns = [path("openapi.json", SpectacularJSONAPIView.as_view()), *router.urls]

call_command("migrate", verbosity=0)
with connection.schema_editor() as editor:
    editor.create_model(Member)
    editor.create_model(Task)
Token.objects.create(user=User.objects.create(username="bench"), key="bench-token-5f2c9a71")
Member.objects.bulk_create(Member(name=f"Member {n}", email=f"m{n}@example.com", role="viewer") for n in range(25))
Task.objects.bulk_create(Task(title=f"Task {n}", priority=n % 6, member_id=1 + n % 5) for n in range(35))

run("127.0.0.1", int(sys.argv[1]), get_wsgi_application(), threading=True)
