export const contract = {
  "GET:/a": { payload_shape: "User" },
  "GET:/b": { payload_shape: "Resident:count{100}[]" },
  "GET:/c": {
    payload_shape: {
      count: "number",
      balance: "number",
      ratio: "number",
      title: "string",
      text: "string",
      active: "bool",
      nested: { label: "string", amount: "number", enabled: "bool" },
    },
  },
  config: {
    serializers: {
      User: {
        id: "string:uuid",
        email: "string:email",
        age: "number:int",
        role: "string:enum{admin member}",
        created_at: "datetime",
        "nick?": "string",
        tags: { $shape: "string[]", min_items: 1, max_items: 5 },
      },
      Resident: { "...": "User", address: { street: "string", city: "string", zip: "string", country: "string" } },
    },
  },
};
