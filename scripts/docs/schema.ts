import { toJsonSchema } from '@valibot/to-json-schema';
import { configSchema } from '../../src/policy/schema.js';
import { RULES } from '../../src/rules/index.js';

/** The config's own schema, with the rule ids added so that an editor can complete them. */
export function configJsonSchema(): object {
  const schema = toJsonSchema(configSchema, { ignoreActions: ['check'] });
  const ruleIds = { anyOf: [{ enum: RULES.map(({ id }) => id) }, { pattern: '^policy/custom/' }] };
  const rules = { ...(schema.properties?.rules as object), propertyNames: ruleIds };
  return { title: 'skill-review config', ...schema, properties: { ...schema.properties, rules } };
}
