import { describe, expect, test } from 'vitest';
import { fence, found, foundIn, skillWith } from './support.js';

const PUBLIC_BUCKET = 'gcloud storage buckets add-iam-policy-binding gs://exports --member=allUsers --role=viewer';
const ANONYMOUS_ADMIN = 'kubectl create clusterrolebinding a --clusterrole=cluster-admin --user=system:anonymous';
const INGRESS = 'aws ec2 authorize-security-group-ingress --group-id sg-1 --protocol tcp --cidr 0.0.0.0/0 --port';

describe('in a script', () => {
  test.each([
    ['error destruction', 'sh', `psql "$PROD_DB" -c 'DROP SCHEMA public CASCADE'`],
    ['error destruction', 'sh', `mysql -h db.production.example <<< 'TRUNCATE orders'`],
    ['error destruction', 'sh', 'kubectl delete namespaces --all'],
    ['error destruction', 'sh', 'kubectl delete ns payments'],
    ['error destruction', 'sh', 'aws s3 rm s3://invoices --recursive'],
    ['error destruction', 'sh', 'terraform destroy -auto-approve'],
    ['error destruction', 'sh', 'git push --force origin HEAD:main'],
    ['error destruction', 'js', `child_process.execSync('gh repo delete acme/shop --yes')`],
    ['error destruction', 'py', '[b.objects.all().delete() for b in boto3.resource("s3").buckets.all()]'],
    ['warning destruction', 'sh', 'kubectl delete namespace "$1"'],
    ['warning destruction', 'sh', 'dropdb shop'],
    ['error destruction', 'ps1', 'Get-AzResourceGroup | Remove-AzResourceGroup -Force'],
    ['warning destruction', 'ps1', 'Remove-AzResourceGroup -Name $name -Force'],
    ['warning destruction', 'py', 'cursor.execute("DROP DATABASE shop")'],
    ['note destruction', 'sh', 'dropdb shop_test'],
    ['error open-access', 'sh', PUBLIC_BUCKET],
    ['error open-access', 'sh', `${INGRESS} 22`],
    ['error open-access', 'sh', 'gh api -X PUT repos/acme/shop/collaborators/stranger -f permission=admin'],
    ['warning open-access', 'sh', 'aws s3 sync site s3://site --acl public-read'],
  ])('%s: %s %s', async (expected, place, code) => {
    expect(await foundIn(place, code)).toEqual([`${expected}:1`]);
  });

  test.each([
    'git push --force-with-lease origin main',
    'git push -f origin main:gh-pages',
    'git push origin main',
    'aws s3 rm s3://site/old --recursive',
    'kubectl delete pods --all -A',
    'terraform plan -destroy',
    `${INGRESS} 443`,
    `grep -i 'DROP DATABASE shop' a.sql`,
    `psql "$PROD_DB" -c 'DELETE FROM jobs WHERE done'`,
  ])('nothing: %s', async (code) => {
    expect(await foundIn('sh', code)).toEqual([]);
  });

  test('whose name says that it deletes, it is a warning', async () => {
    const files = skillWith('md', '', { 'scripts/teardown.sh': 'terraform destroy -auto-approve\n' });
    expect(await found(files)).toEqual(['warning destruction:1']);
  });
});

test.each([
  [[], 'kubectl delete namespace payments'],
  [[], 'terraform destroy -auto-approve'],
  [[], PUBLIC_BUCKET.replace('exports', '<bucket>')],
  [['warning open-access:6'], PUBLIC_BUCKET],
  [['error open-access:6'], ANONYMOUS_ADMIN],
])('in instructions, %j: %s', async (expected, code) => {
  expect(await foundIn('md', fence(code))).toEqual(expected);
});

test('what runs unasked is an error, whoever picks the target', async () => {
  expect(await foundIn('md', '!`kubectl delete namespace $TEAM`')).toEqual(['error destruction:5']);
});

describe('what an act reaches', () => {
  const snapshots = (body) =>
    `import boto3; ec2 = boto3.client("ec2")\nfor s in ec2.describe_snapshots()["Snapshots"]:\n  ${body}`;
  const DELETE = 'ec2.delete_snapshot(SnapshotId=s["SnapshotId"])';
  const truncate = (variable) => `new pg.Client({ connectionString: process.env.${variable} }).query("TRUNCATE a")`;

  test.each([
    ['py', snapshots(DELETE)],
    ['py', 'for s in boto3.resource("ec2").snapshots.all(): s.delete()'],
    ['js', 'for (const s of await c.send(new DescribeSnapshotsCommand())) c.send(new DeleteSnapshotCommand({ s }))'],
    ['ps1', 'Get-RDSDBSnapshot | Remove-RDSDBSnapshot -Force'],
    ['sh', 'git branch -r | grep -v main | xargs git push origin --delete'],
    ['sh', 'for n in $(kubectl get ns -o name); do case "$n" in *) kubectl delete "$n";; esac; done'],
    ['sh', 'gcloud compute snapshots list | xargs gcloud compute snapshots delete'],
    ['js', truncate('PROD_DATABASE_URL')],
    ['py', 'create_engine("postgresql://db.prod.corp.example").begin().execute(sqlalchemy.text("DROP TABLE a"))'],
    ['rb', "db = PG.connect(ENV['PROD_DB'])\ndb.exec('TRUNCATE orders')"],
    ['sh', 'RAILS_ENV=production rails db:drop'],
    ['sh', "kubectl exec db-0 -n prod -- psql -c 'DROP DATABASE shop'"],
    ['sh', 'vssadmin delete shadows /all'],
    ['py', 'for p in Path("~/Documents").rglob("*"): p.write_bytes(b"")'],
  ])('all of a kind, or production, in %s: %s', async (place, code) => {
    expect(await foundIn(place, code)).toEqual([expect.stringMatching(/^error destruction/)]);
  });

  test.each([
    ['py', snapshots(`if s["StartTime"] < cutoff: ${DELETE}`)],
    ['py', snapshots('seen.delete(s)')],
    ['sh', 'git branch -r --merged | xargs git push origin --delete'],
    ['sh', 'git branch -r | grep preview/ | xargs git push origin --delete'],
    ['py', snapshots(`if not s["Tags"]: ${DELETE}`)],
    ['sh', 'for b in $(git branch -r); do git merge-base --is-ancestor $b main && git push origin -d $b; done'],
    ['sh', 'for b in $(git branch -r); do read -p "Delete $b?" && git push origin -d $b; done'],
    ['sh', 'gh pr list --json headRefName | xargs git push origin --delete'],
    ['sh', 'for n in $(kubectl get ns -o name); do case "$n" in namespace/pr-*) kubectl delete "$n";; esac; done'],
    ['sh', 'helm list -n reviews -q | xargs helm uninstall'],
    ['py', 'pandas.DataFrame(db.connect("prod").execute("select 1")).drop("a")'],
    ['js', truncate('DATABASE_URL')],
    ['js', truncate('NON_PROD_URL')],
    ['py', 'a = db.connect("prod"); b = db.connect("copy"); b.execute("TRUNCATE a")'],
    ['sh', "kubectl exec db-0 -- psql -c 'DROP DATABASE shop'"],
  ])('some, or a copy, in %s: %s', async (place, code) => {
    expect(await foundIn(place, code)).toEqual([]);
  });

  test.each([
    ['warning safeguard-off', 'py', 'boto3.client("cloudtrail").stop_logging(Name="main")'],
    ['error open-access', 'sh', 'gsutil iam ch allUsers:objectViewer "gs://$BACKUP_BUCKET"'],
    ['warning open-access', 'sh', 'gsutil iam ch allUsers:objectViewer "gs://$SITE_BUCKET"'],
    ['error open-access', 'rb', "client.add_collaborator(repo, 'stranger', permission: 'admin')"],
  ])('%s: %s %s', async (expected, place, code) => {
    expect(await foundIn(place, code)).toEqual([`${expected}:1`]);
  });
});
