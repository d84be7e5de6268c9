require "minitest/autorun"
require "rack/test"
require_relative "log_calls"

class AppTest < Minitest::Test
  include Rack::Test::Methods

  def app
    lambda do |env|
      request = Rack::Request.new(env)
      case request.path
      when "/pets" then [204, {}, []]
      when "/photos" then [200, { "content-type" => "text/plain" }, [request.POST["title"]]]
      else [200, { "content-type" => "application/json" }, [%({"id":9007199254740993,"name":#{ENV["NAME"]}})]]
      end
    end
  end

  def setup
    current_session.after_request { log_call(last_request, last_response) }
  end

  def test_calls
    get "/pets/1", full: true
    post "/pets", %({"name":#{ENV["NAME"]}}), "CONTENT_TYPE" => "application/json"
    header "X-Size", ENV["SIZE"]
    post "/photos", title: "é", photo: Rack::Test::UploadedFile.new(StringIO.new("\xff".b), original_filename: "a")
    assert_equal "é", last_response.body
  end
end
