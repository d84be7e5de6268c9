import io, json, os
import django
from django.conf import settings
from django.http import HttpResponse, JsonResponse
from django.test import SimpleTestCase
from django.urls import path
from log_django import LoggingClient

settings.configure(ROOT_URLCONF=__name__, ALLOWED_HOSTS=["testserver"], SECRET_KEY="test")
django.setup()
name = json.loads(os.environ["NAME"])
urlpatterns = [
    path("pets/1", lambda request: JsonResponse({"id": 9007199254740993, "name": name})),
    path("pets", lambda request: HttpResponse(status=204)),
    path("photos", lambda request: HttpResponse(request.POST["title"], content_type="text/plain")),
]

class AppTest(SimpleTestCase):
    client_class = LoggingClient

    def test_calls(self):
        self.client.get("/pets/1", {"full": "true"})
        self.client.post("/pets", {"name": name}, content_type="application/json")
        form = {"title": "é", "photo": io.BytesIO(b"\xff")}
        self.assertContains(self.client.post("/photos", form, HTTP_X_SIZE=os.environ["SIZE"]), "é")
