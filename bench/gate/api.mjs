const params = { team: "number:int" };

export const contract = {
  "POST:/teams/:team/pets": { params, body: "Pet", payload_shape: "Pet" },
  "GET:/teams/:team/pets": { params, query: { limit: "number:int:min{1}:max{100}" }, payload_shape: "Pet[]" },
  config: {
    serializers: {
      Pet: {
        id: "string:uuid",
        name: "string:min{1}",
        kind: "string:enum{cat dog bird}",
        age: "number:int:min{0}",
        tags: "string[]",
        owner: { name: "string", email: "string:email" },
      },
    },
  },
};

export const pets = Array.from({ length: 100 }, (_, index) => ({
  id: `00000000-0000-4000-8000-${`${index}`.padStart(12, "0")}`,
  name: `Pet ${index}`,
  kind: ["cat", "dog", "bird"][index % 3],
  age: index % 15,
  tags: ["vaccinated", "friendly"],
  owner: { name: `Owner ${index}`, email: `owner${index}@example.com` },
}));
