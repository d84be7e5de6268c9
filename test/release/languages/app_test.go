package app

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
)

func app(w http.ResponseWriter, r *http.Request) {
	switch r.URL.Path {
	case "/pets":
		w.WriteHeader(204)
	case "/photos":
		io.WriteString(w, r.FormValue("title"))
	default:
		w.Header().Set("Content-Type", "application/json")
		fmt.Fprintf(w, "{\n\"id\": 9007199254740993,\n\"name\": %s\n}", os.Getenv("NAME"))
	}
}

func TestCalls(t *testing.T) {
	handler := logCalls(http.HandlerFunc(app))
	get, _ := http.NewRequest("GET", "/pets/1?full=true", nil)
	handler.ServeHTTP(httptest.NewRecorder(), get)

	server := httptest.NewServer(handler)
	defer server.Close()
	http.Post(server.URL+"/pets", "application/json", strings.NewReader(`{"name":`+os.Getenv("NAME")+`}`))

	form := "--b\r\nContent-Disposition: form-data; name=\"title\"\r\n\r\né\r\n" +
		"--b\r\nContent-Disposition: form-data; name=\"photo\"; filename=\"a\"\r\n\r\n\xff\r\n--b--\r\n"
	upload := httptest.NewRequest("POST", "/photos", strings.NewReader(form))
	upload.Header.Set("Content-Type", "multipart/form-data; boundary=b")
	upload.Header.Set("X-Size", os.Getenv("SIZE"))
	answer := httptest.NewRecorder()
	handler.ServeHTTP(answer, upload)
	if answer.Body.String() != "é" {
		t.Fatal(answer.Body)
	}
}
