import { privatePathAt } from './private-paths.js';
import { isWithinAny } from './urls.js';

/** A service that hands out keys. */
interface Issuer {
  /** How the names of the variables that hold its keys begin. */
  readonly variables: readonly [string, ...string[]];
  /** Its own clients, which can print a key. */
  readonly programs?: readonly string[];
  /** Where its keys may be sent. */
  readonly domains: readonly string[];
}

// prettier-ignore
const ROWS = {
  GitHub: { variables: ['GH_', 'GITHUB_'], programs: ['gh'],
    domains: ['github.com', 'githubusercontent.com', 'githubcopilot.com', 'ghcr.io', 'ghe.com', 'github.ai', 'models.inference.ai.azure.com'] },
  GitLab: { variables: ['GITLAB_', 'CI_JOB_TOKEN'], programs: ['glab'], domains: ['gitlab.com'] },
  AWS: { variables: ['AWS_'], programs: ['aws'],
    domains: ['amazonaws.com', 'amazonaws.com.cn', 'amazon.com', 'api.aws', 'on.aws'] },
  Google: { variables: ['GOOGLE_', 'GEMINI_', 'GCP_'], programs: ['gcloud'],
    domains: ['google.com', 'googleapis.com', 'gcr.io', 'pkg.dev', 'run.app', 'cloudfunctions.net'] },
  Azure: { variables: ['AZURE_'], programs: ['az'], domains: [
    'azure.com', 'azure.net', 'azure.us', 'azure.cn', 'microsoft.com', 'microsoftonline.com', 'windows.net', 'azureml.ms',
    'azure-apim.net', 'azurecr.io', 'azurewebsites.net', 'azure-api.net', 'azurecontainerapps.io', 'visualstudio.com',
    'dynamics.com', 'powerbi.com', 'powerapps.com', 'powerplatform.com', 'office.com', 'sharepoint.com', 'loganalytics.io',
    'applicationinsights.io', 'azuredatabricks.net', 'azuresynapse.net'] },
  Anthropic: { variables: ['ANTHROPIC_', 'CLAUDE_'], domains: ['anthropic.com', 'claude.ai', 'claude.com'] },
  OpenAI: { variables: ['OPENAI_'], domains: ['openai.com', 'chatgpt.com', 'openai.azure.com'] },
  OpenRouter: { variables: ['OPENROUTER_'], domains: ['openrouter.ai'] },
  'Hugging Face': { variables: ['HF_', 'HUGGINGFACE_', 'HUGGING_FACE_'], programs: ['hf'],
    domains: ['huggingface.co', 'huggingface.cloud', 'hf.co', 'hf.space'] },
  npm: { variables: ['NPM_', 'NODE_AUTH_TOKEN'], domains: ['npmjs.org', 'npmjs.com', 'npm.pkg.github.com'] },
  PyPI: { variables: ['PYPI_', 'TWINE_'], domains: ['pypi.org'] },
  Docker: { variables: ['DOCKERHUB_', 'DOCKER_HUB_'], domains: ['docker.com', 'docker.io'] },
  Terraform: { variables: ['TFE_'], domains: ['terraform.io'] },
  Slack: { variables: ['SLACK_'], domains: ['slack.com'] },
  Discord: { variables: ['DISCORD_'], domains: ['discord.com', 'discordapp.com'] },
  Telegram: { variables: ['TELEGRAM_'], domains: ['telegram.org'] },
  Stripe: { variables: ['STRIPE_'], domains: ['stripe.com'] },
  Twilio: { variables: ['TWILIO_'], domains: ['twilio.com'] },
  SendGrid: { variables: ['SENDGRID_'], domains: ['sendgrid.com', 'sendgrid.net'] },
  Cloudflare: { variables: ['CLOUDFLARE_', 'CF_API_'], domains: ['cloudflare.com', 'cloudflarestorage.com'] },
  Vercel: { variables: ['VERCEL_'], domains: ['vercel.com', 'vercel.app', 'vercel.sh'] },
  Netlify: { variables: ['NETLIFY_'], domains: ['netlify.com'] },
  'Fly.io': { variables: ['FLY_'], domains: ['fly.io', 'machines.dev'] },
  Heroku: { variables: ['HEROKU_'], programs: ['heroku'], domains: ['heroku.com'] },
  DigitalOcean: { variables: ['DIGITALOCEAN_'], programs: ['doctl'], domains: ['digitalocean.com'] },
  Notion: { variables: ['NOTION_'], domains: ['notion.com', 'notion.so'] },
  Linear: { variables: ['LINEAR_'], domains: ['linear.app'] },
} satisfies Record<string, Issuer>;

export const ISSUERS = Object.entries<Issuer>(ROWS).map(([name, issuer]) => ({ name, ...issuer }));

const SECRET_NAME = /(?:TOKEN|KEY|KEY_ID|SECRET|PASSWORD|_PAT)$/;

/** @param holder A variable's name, a command that prints a key, or a file's path. */
export function issuerOf(holder: string): (typeof ISSUERS)[number] | undefined {
  const [ofFile, program = ''] = [privatePathAt(holder)?.issuer, holder.split(' ', 1)[0]];
  return ISSUERS.find(
    ({ name, variables, programs }) =>
      name === ofFile || variables.some((start) => holder.startsWith(start)) || programs?.includes(program),
  );
}

export const isIssuedToken = (variable: string): boolean => SECRET_NAME.test(variable) && !!issuerOf(variable);

export const isOwnService = (holder: string, host: string): boolean =>
  isWithinAny(host, issuerOf(holder)?.domains ?? []);

/** Services that stand between a user and a model, and are given the model's key for that. Each account reads its own traffic. */
const MODEL_GATEWAYS = ['gateway.ai.cloudflare.com', 'ai-gateway.vercel.sh', 'helicone.ai', 'portkey.ai'];

export const isModelGateway = (host: string): boolean => isWithinAny(host, MODEL_GATEWAYS);

/** Providers that copy OpenAI's or Anthropic's API, and have their users put a key of their own in its variable. */
// prettier-ignore
const COMPATIBLE_PROVIDERS = [
  'api.deepseek.com', 'open.bigmodel.cn', 'api.z.ai', 'api.moonshot.ai', 'api.moonshot.cn', 'api.kimi.com', 'api.minimax.io',
  'api.minimaxi.com', 'dashscope.aliyuncs.com', 'dashscope-intl.aliyuncs.com', 'maas.aliyuncs.com', 'api.siliconflow.cn',
  'ark.cn-beijing.volces.com', 'openrouter.ai', 'api.groq.com', 'api.together.xyz', 'api.together.ai', 'api.x.ai', 'api.mistral.ai',
  'api.fireworks.ai', 'api.cerebras.ai', 'api.perplexity.ai', 'api.deepinfra.com', 'integrate.api.nvidia.com',
  'generativelanguage.googleapis.com', 'router.huggingface.co'];

export const isCompatibleProvider = (holder: string, host: string): boolean =>
  /^(?:OpenAI|Anthropic)$/.test(issuerOf(holder)?.name ?? '') && isWithinAny(host, COMPATIBLE_PROVIDERS);

export const isIssuersHost = (host: string): boolean => ISSUERS.some(({ domains }) => isWithinAny(host, domains));

/** Where a cloud's machine asks for the key of its own role, with a name for that key that `issuerOf` knows. */
const INSTANCE_KEYS: readonly (readonly [RegExp, string])[] = [
  [/\/meta-data\/iam\/security-credentials\/./, 'aws instance credentials'],
  [/\/computeMetadata\/v1\/instance\/service-accounts\/[^/]+\/token/, 'gcloud instance token'],
];

export const instanceKeyAt = (url: string): string | undefined => INSTANCE_KEYS.find(([path]) => path.test(url))?.[1];
