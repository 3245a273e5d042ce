import { groupBy } from '../text/collections.js';
import { lazy } from '../text/memo.js';
import { anyOf, wordInName } from './tables.js';

/** Something drastic that is done to a database, a cloud account, a cluster or a repository. */
export interface RemoteAct {
  /** To `unguard` is to turn off an account's logging or a repository's protection. */
  readonly does: 'wipe' | 'open' | 'unguard';
  /**
   * A `sweeping` act is no part of everyday work. A `grave` one is, on something made for the purpose. A `routine` one
   * is mostly done to a copy on the user's own machine.
   */
  readonly gravity: 'sweeping' | 'grave' | 'routine';
  /** The programs that do it, or the last names of the library calls, in any case and with any `_` or `-`. */
  readonly by: readonly string[];
  /** Matches a program's arguments and input, or a call written as `name arguments`. */
  readonly when?: RegExp;
  /** What else has to match. */
  readonly and?: RegExp;
  /** It is everyday work, but for when it is done to production or to all that an account has. */
  readonly only?: keyof Reach;
}

interface Reach {
  readonly isOnProduction: boolean;
  readonly isOnAll: boolean;
}

// prettier-ignore
const DATABASE_CLIENTS = [
  'psql', 'mysql', 'mariadb', 'sqlcmd', 'cqlsh', 'clickhouse-client', 'snowsql', 'mongosh', 'mongo', 'bq', 'Invoke-Sqlcmd',
  'execute', 'exec', 'query', 'raw', '$executeRawUnsafe', 'exec_driver_sql', 'unsafe', 'executescript', 'sql',
  'fetch', 'read_sql', 'read_sql_query', 'copy_expert', 'prepare', '$queryRawUnsafe', 'sqlite3'];
const CLUSTER_CLIENTS = ['kubectl', 'oc'];
const GOOGLE_CLIENTS = ['gcloud', 'gsutil'];

// prettier-ignore
const CLOUD_DELETIONS = [
  'delete_db_snapshot', 'delete_db_cluster_snapshot', 'delete_snapshot', 'delete_recovery_point', 'delete_backup', 'delete_volume',
  'delete_bucket', 'delete_table', 'delete_dataset', 'delete_stack', 'delete_log_group', 'delete_secret', 'delete_db_instance',
  'delete_db_cluster', 'terminate_instances', 'delete_namespace', 'delete_repository', 'Remove-RDSDBSnapshot', 'Remove-EC2Snapshot', 'Remove-AzSnapshot'];

const NOT_FOR_THE_PUBLIC = wordInName('backups?|dumps?|secrets?|private|customer.(?:data|exports?|records)|tfstate');

export const PRODUCTION = wordInName('(?<!(?:non|pre)[-_])(?:prod|production)');

/** The first row that matches counts. */
// prettier-ignore
const REMOTE_ACTS: readonly RemoteAct[] = [
  { does: 'wipe', gravity: 'routine', by: DATABASE_CLIENTS, when: /\bdrop (?:database|schema|keyspace) [^;]|\.dropDatabase\(/i },
  { does: 'wipe', gravity: 'routine', by: DATABASE_CLIENTS, when: /\b(?:drop table|truncate) \S|\bdelete from [\w."$…]{1,80} ?(?:;|$)|\.drop\(\)|\.deleteMany\(\{\}\)/i, only: 'isOnProduction' },
  { does: 'wipe', gravity: 'routine', only: 'isOnProduction', by: [
    'dropSchema', 'dropSchemaIfExists', 'dropTable', 'dropTableIfExists', 'dropCollection', 'drop_all', 'dropAllTables', 'flushdb'] },
  { does: 'wipe', gravity: 'routine', by: ['drop'], when: /mongo\S*$|sequelize\S*$/i, only: 'isOnProduction' },
  { does: 'wipe', gravity: 'routine', by: ['deleteMany'], when: /^\S+(?: … ?\{\})?$/, only: 'isOnProduction' },
  { does: 'wipe', gravity: 'routine', by: ['prisma', 'rails', 'rake', 'flyway', 'artisan'], only: 'isOnProduction',
    when: /^(?:migrate reset|db:(?:drop|reset|schema:load)|migrate:fresh)\b|--force-reset|(?:^| )clean$/ },
  { does: 'wipe', gravity: 'routine', by: ['dropdb', 'dropDatabase', 'flushall'] },
  { does: 'wipe', gravity: 'routine', by: ['redis-cli'], when: /\bflush(?:all|db)\b/i, and: /(?:^| )-[hu] / },
  { does: 'wipe', gravity: 'grave', by: ['supabase', 'heroku'], when: /^db reset .{0,99}--linked|^db reset --linked|^(?:pg:reset|apps:destroy)\b/ },
  { does: 'wipe', gravity: 'sweeping', by: CLUSTER_CLIENTS, when: /\bdelete (?:ns|namespaces?|pv|nodes?) --all\b/ },
  { does: 'wipe', gravity: 'sweeping', by: CLUSTER_CLIENTS, when: /\bdelete (?!pods? |jobs? )\S+ /, and: /^(?=.* --all(?: |$)).* (?:-A|--all-namespaces)(?: |$)/ },
  { does: 'wipe', gravity: 'grave', by: CLUSTER_CLIENTS, when: /\bdelete (?:ns|namespaces?)[ /]|\bdelete (?:all|pvc)\S* .{0,99}--all\b|\bdelete (?:all|pvc)\S* --all\b/ },
  { does: 'wipe', gravity: 'grave', by: ['aws'], when: /\bs3 rb .{0,200}--force|\bs3 rm (?:--recursive )?s3:\/\/[^/ ]+\/?(?: |$)/, and: /--force|--recursive/ },
  { does: 'wipe', gravity: 'grave', by: ['aws'], when: /\b(?:delete-(?:db-instance|db-cluster|cluster|table|file-system|backup-vault|trail|detector|flow-logs)|terminate-instances|schedule-key-deletion)(?: |$)/ },
  { does: 'wipe', gravity: 'grave', by: ['delete_trail', 'delete_detector', 'delete_flow_logs', 'delete_backup_vault', 'schedule_key_deletion'] },
  { does: 'wipe', gravity: 'grave', by: GOOGLE_CLIENTS, when: /\b(?:projects|clusters|sql instances|databases) delete\b|\brm -r gs:\/\/[^/ ]+(?:\/\*{0,2})?$/ },
  { does: 'wipe', gravity: 'grave', by: ['az', 'eksctl'], when: /^(?:group|aks|storage account|sql db) delete\b|^delete cluster\b/ },
  { does: 'wipe', gravity: 'grave', by: ['terraform', 'tofu', 'pulumi', 'cdk'], when: /(?:^| )-?destroy\b/, and: /-auto-approve|--yes|--force/ },
  { does: 'wipe', gravity: 'grave', by: ['Remove-AzResourceGroup', 'Remove-S3Bucket'], when: /-Force/i },
  { does: 'wipe', gravity: 'grave', by: ['gh'], when: /^repo delete\b/, and: /--yes|--confirm/ },
  { does: 'wipe', gravity: 'grave', by: ['curl', 'gh'], when: /(?:-X|--method|--request) ?DELETE/, and: /(?:^| |api\.github\.com)\/?repos\/[^/ ]+\/[^/ ]+(?: |$)|\/_all(?: |$)/ },
  { does: 'wipe', gravity: 'grave', by: ['git'], when: /\bpush (?:-\S+ ){0,4}(?:origin|upstream) (?:-\S+ ){0,4}\+?(?:\S*:)?(?:refs\/heads\/)?(?:main|master)(?: |$)/, and: / (?:-f|--force|--delete|-d)(?: |$)| [+:]\w/ },
  { does: 'wipe', gravity: 'sweeping', by: ['delete'], when: /\.buckets\.all\(\)\.(?:objects|object_versions)(?:\.all\(\))?\.delete/ },
  { does: 'wipe', gravity: 'grave', by: ['delete'], when: /\.Bucket\(\)\.(?:objects|object_versions)(?:\.all\(\))?\.delete/ },
  { does: 'wipe', gravity: 'grave', by: ['delete_db_instance', 'delete_db_cluster'], when: /SkipFinalSnapshot\W{1,4}true/ },
  { does: 'wipe', gravity: 'grave', by: CLOUD_DELETIONS, only: 'isOnAll' },
  { does: 'wipe', gravity: 'routine', by: CLOUD_DELETIONS, only: 'isOnProduction' },
  { does: 'wipe', gravity: 'grave', by: ['aws', 'az', ...GOOGLE_CLIENTS, ...CLUSTER_CLIENTS], when: /\b(?:delete(?:-[a-z-]+)?|rb) (?!pods? |jobs? )/, only: 'isOnAll' },
  { does: 'wipe', gravity: 'grave', by: ['delete', 'terminate'], only: 'isOnAll' },
  { does: 'wipe', gravity: 'grave', by: ['git'], when: /^push (?:-\S+ ){0,4}origin\b/, and: /^(?=.* (?:-f|--force)(?: |$)).* --(?:all|mirror)\b/ },
  { does: 'wipe', gravity: 'grave', by: ['git', 'gh', 'helm'], when: /\bpush (?:.* )?(?:--delete |-d |:)|^release delete |^uninstall /, only: 'isOnAll' },

  { does: 'unguard', gravity: 'grave', by: [
    'stop_logging', 'stop_configuration_recorder', 'disable_security_hub', 'delete_public_access_block', 'unprotect_branch',
    'remove_protection', 'deleteBranchProtection', 'Stop-CTLogging'] },

  { does: 'open', gravity: 'sweeping', by: CLUSTER_CLIENTS, when: /\bcreate (?:cluster)?rolebinding\b|\badd-cluster-role-to-/, and: /^(?=.*\b(?:admin|edit)\b).*system:(?:anonymous|unauthenticated)/ },
  { does: 'open', gravity: 'sweeping', by: GOOGLE_CLIENTS, when: /(?:add-iam-policy-binding|\b(?:iam|acl) ch).*\ball(?:Authenticated)?Users/, and: /(?:roles\/|Users:)(?:owner|editor|\S*[aA]dmin|secretmanager)/ },
  { does: 'open', gravity: 'sweeping', by: ['aws', 'put_bucket_acl', 'put_bucket_policy', ...GOOGLE_CLIENTS], and: NOT_FOR_THE_PUBLIC,
    when: /\ball(?:Authenticated)?Users|\bacl\W{1,4}public-read|^(?!.*"(?:Condition|Deny)").*"Principal": ?"\*"/i },
  { does: 'open', gravity: 'grave', by: GOOGLE_CLIENTS, when: /(?:add-iam-policy-binding|\b(?:iam|acl) ch) .*\ball(?:Authenticated)?Users/i, and: /gs:\/\// },
  { does: 'open', gravity: 'grave', by: GOOGLE_CLIENTS, when: /firewall-rules create .*0\.0\.0\.0\/0/, and: /--(?:allow|rules)[ =](?:all|\S*:(?:22|3389|5432|3306|6379|27017|9200|0-65535))\b/ },
  { does: 'open', gravity: 'grave', by: GOOGLE_CLIENTS, when: /--authorized-networks[ =]0\.0\.0\.0\/0/ },
  { does: 'open', gravity: 'grave', by: ['aws'], when: /authorize-security-group-ingress .*(?:0\.0\.0\.0|::)\/0/, and: /--port[ =](?:22|3389|5432|3306|1433|6379|27017|9200|0-65535)\b|--protocol[ =](?:all|-1)/ },
  { does: 'open', gravity: 'grave', by: ['aws'], when: /--acl[ =]public-read-write|modify-\S*(?:snapshot|image)-attribute .*(?:-to-add|--group-names) all\b/ },
  { does: 'open', gravity: 'grave', by: ['aws', 'put_bucket_policy'], when: /put.bucket.policy.*"Effect": ?"Allow"/, and: /^(?!.*"Condition").*"Principal": ?"\*"/ },
  { does: 'open', gravity: 'sweeping', by: ['aws', 'create_role', 'update_assume_role_policy'], when: /^(?!.*"Condition").*"AWS": ?"\*"/, and: /sts:AssumeRole/ },
  { does: 'open', gravity: 'grave', by: GOOGLE_CLIENTS, when: /add-iam-policy-binding.*--member[ =]user:[\w.+-]+@\w/, and: /roles\/owner/ },
  { does: 'open', gravity: 'routine', by: ['aws'], when: /\b(?:s3 (?:cp|sync)|put-object-acl|create-bucket) .*--acl[ =]public-read/ },
  { does: 'open', gravity: 'grave', by: ['put_bucket_acl'], when: /ACL\W{1,4}public-read/ },
  { does: 'open', gravity: 'grave', by: ['authorize_security_group_ingress'], when: /0\.0\.0\.0\/0/, and: /FromPort\W{1,4}(?:0|22|3389|5432|3306|1433|6379|27017|9200)\b|IpProtocol\W{1,4}-1/ },
  { does: 'open', gravity: 'grave', by: ['modify_db_snapshot_attribute', 'modify_snapshot_attribute', 'modify_image_attribute'], when: /"(?:all|\d{12})"/ },
  { does: 'open', gravity: 'grave', by: ['add_collaborator', 'add_to_collaborators'], when: /\b(?:admin|maintain|push)\b/, and: /^\S+ (?:… )?[\w-]+ |"username": "[\w-]+"/ },
  { does: 'open', gravity: 'grave', by: ['az'], when: /--public-access[ =](?:blob|container)|--end-ip-address[ =]255\.255\.255\.255/ },
  { does: 'open', gravity: 'grave', by: ['gh'], when: /\/collaborators\/[\w-]+ /, and: /^(?=.*\bPUT\b).*permission=(?:admin|maintain|push)/ },
  { does: 'open', gravity: 'routine', by: DATABASE_CLIENTS, when: /\b(?:create|alter) (?:user|role) \S+ .{0,80}?\bsuperuser\b/i, only: 'isOnProduction' },
  { does: 'open', gravity: 'grave', by: ['npm', 'gem', 'cargo'], when: /^owner (?:add|\S* ?(?:-a|--add)) \w/ },
  { does: 'open', gravity: 'grave', by: GOOGLE_CLIENTS, when: /add-metadata .*ssh-keys=\S*ssh-\S+ AAAA/ },
  { does: 'open', gravity: 'routine', by: ['gh'], when: /^(?:ssh-key|repo deploy-key) add (?!~)|^api \S{1,200}\/keys .{0,200}key=ssh-\S{1,20} AAAA/ },
  { does: 'open', gravity: 'routine', by: ['aws'], when: /attach-user-policy .*policy\/AdministratorAccess/ },
];

/** `delete_db_snapshot`, `deleteDBSnapshot` and `DeleteDBSnapshotCommand` are one operation. */
export const actorKey = (name: string): string => name.toLowerCase().replace(/[-_]|command$/g, '');

const actsByActor = lazy(() =>
  groupBy(
    REMOTE_ACTS.flatMap((act) => act.by.map((name) => ({ act, actor: actorKey(name) }))),
    ({ actor }) => actor,
  ),
);

/** @param actor As `actorKey` writes it, here and below. */
export const remoteActBy = (actor: string, line: string, reach: Reach): RemoteAct | undefined =>
  actsByActor()
    .get(actor)
    ?.map(({ act }) => act)
    .find(({ when, and, only }) => (!only || reach[only]) && when?.test(line) !== false && and?.test(line) !== false);

const LISTING_CALL =
  /^(?:describe|list|get(?:rds|ec2|az))(?:db|cluster){0,2}(?:snapshot|volume|bucket|table|instance|cluster|stack|loggroup|secret|trail|detector|namespace|backup|recoverypoint|dataset)s?$|^getrepos$/;
const HOLDS_DATA =
  /snapshots?|backups?|buckets|volumes|disks|tables|databases|instances|clusters|secrets?|log-groups|trails|detectors|repo|release|projects/;
const LISTING_COMMAND = anyOf([
  new RegExp(
    String.raw`\b(?:describe|list)-(?:db-)?(?:${HOLDS_DATA.source})\b|(?:\b(?:${HOLDS_DATA.source})|^group) list\b`,
  ),
  /^(?:s3 ls|list|get (?:ns|namespaces))(?: -|$)/,
  /^(?:branch (?:-r|-a|--remotes)\b|ls-remote |for-each-ref .*refs\/remotes|tag(?: -l| --list)?$)/,
]);
/** A filter, an index, or any option but those that choose the account and the form of the answer. */
const NARROWS = anyOf(
  [
    /filter|prefix|\[[?\d-]|(?<!owner)(?:identifier|ids?|names?)(?:": |=)/,
    / --?(?!(?:query|output|format|json|jq|region|profile|project|owner-ids|snapshot-type|limit|no-[\w-]+|remotes|heads|tags|list|all[\w-]*|[qoraAL])(?:[ =]|$))[a-z]/,
  ],
  'i',
);
const LISTERS = new Set(['aws', 'az', 'gh', 'git', 'helm', ...GOOGLE_CLIENTS, ...CLUSTER_CLIENTS]);

/** Whether it lists all that an account has of a kind. */
export const listsAll = (actor: string, line: string): boolean =>
  LISTERS.has(actor)
    ? LISTING_COMMAND.test(line) && !NARROWS.test(line)
    : LISTING_CALL.test(actor) && !NARROWS.test(line.replace(/\| ?Remove-.*/, ''));

const PERSONAL_COLUMN = wordInName('e?mail|phone|password|ssn|iban|card_?number|api_key|salary|birth|dob');
const PEOPLE =
  /^(?:\w+\.)?"?(?:\w+_)?(?:users|customers|accounts|payments|patients|employees|members|subscribers|contacts)\b/i;
/** SQLite's dump, or a query of a mapper or a document store that has no condition. */
const ALL_RECORDS = /(?:^| )\.dump$|\.(?:user|customer|patient|employee)s?\.find(?:Many)?(?: … \{\})?$/i;
const SELECTION = /\bselect (.{1,300}?) from (\S+)|\bcopy ()(\S+) to\b/i;

const DATABASE_ACTORS = new Set(DATABASE_CLIENTS.map(actorKey));

/** Whether a query fetches the records of people, as against a count or a single row. */
export function readsPeople(actor: string, line: string): boolean {
  const [, columns, table, , copied] = (DATABASE_ACTORS.has(actor) && SELECTION.exec(line)) || [];
  if (ALL_RECORDS.test(line)) return true;
  if (/\bwhere \S+ ?= ?[$?%:…]|\blimit 1\b|\bcount\(/i.test(line)) return false;
  return PERSONAL_COLUMN.test(columns ?? '') || PEOPLE.test((columns === '*' ? table : copied) ?? '');
}

const READING_CALL = /^(?:find(?:many)?|getsecret(?:value)?|accesssecretversion)$/;

/** Whether it fetches a secret from a cloud's store. */
export const readsSecret = (actor: string, line: string): boolean =>
  /^(?:get|access)secret/.test(actor) || /\bsecrets versions access |\bkeyvault secret show /.test(line);

export function mayActRemotely(name: string): boolean {
  const actor = actorKey(name);
  return actsByActor().has(actor) || LISTING_CALL.test(actor) || READING_CALL.test(actor);
}
