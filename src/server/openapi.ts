import { createRequire } from 'node:module';
import swagger from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import * as z from 'zod';
import { errorSchema } from './errors.js';
import { binary } from './schemas/answers.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The body is this JSON, a file as it is, or files in a form. The route's task checks it. */
    jsonOrUpload?: z.ZodType;
  }
}

/** Makes the OpenAPI document from the schemas of the routes that are added after this. */
export async function addOpenApi(app: FastifyInstance): Promise<void> {
  const { version, description } = createRequire(import.meta.url)('knifeplan/package.json');
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'knifeplan', description, version },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform: (document) => {
      const response = { ...(document.schema?.response as object), default: errorSchema };
      const { url, schema } = jsonSchemaTransform({
        ...document,
        schema: { ...document.schema, response },
      });
      const json = document.route.config?.jsonOrUpload;
      return { url, schema: json ? { ...schema, body: bodyOf(json) } : schema };
    },
  });
  app.get('/api/openapi.json', { schema: { hide: true } }, async () => app.swagger());
}

function bodyOf(json: z.ZodType): object {
  const described = (schema: z.ZodType): object => ({
    schema: z.toJSONSchema(schema, { io: 'input' }),
  });
  return {
    content: {
      'application/json': described(json),
      'application/octet-stream': described(binary),
      'multipart/form-data': described(z.object({ file: z.array(binary) })),
    },
  };
}
