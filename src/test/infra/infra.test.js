// Checks infra/ against the platforms' published schemas, and runs the state machine's expressions.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { Trigger } from '@kubernetes-models/knative/eventing.knative.dev/v1/Trigger';
import { Service } from '@kubernetes-models/knative/serving.knative.dev/v1/Service';
import { createLinter } from 'actionlint';
import validateStates from 'asl-validator';
import yaml from 'js-yaml';
import jsonata from 'jsonata';

const read = (name) => readFileSync(new URL(`../../../infra/${name}`, import.meta.url), 'utf8');
const SUBSTITUTIONS = { Bucket: 'fleet', Concurrency: '100', ToleratedFailures: '10', FunctionArn: 'arn:aws:lambda:eu-west-1:123456789012:function:gridplan' };
const machine = JSON.parse(read('aws/fleet.asl.json').replace(/\$\{(\w+)}/g, (_, name) => SUBSTITUTIONS[name]));
const steps = machine.States.EachProblem.ItemProcessor.States;

async function evaluate(expression, input) {
  const value = await jsonata(expression.slice(2, -2)).evaluate({}, { states: { input } });
  return JSON.parse(JSON.stringify(value));
}

test('the Knative Service and Trigger fit their custom resource definitions', () => {
  const service = yaml.load(read('knative/service.yaml'));
  new Service(service).validate();
  new Trigger(yaml.load(read('knative/trigger.yaml'))).validate();
  assert.equal(service.metadata.labels['networking.knative.dev/visibility'], 'cluster-local');
  // Knative's default max-revision-timeout-seconds.
  assert.ok(service.spec.template.spec.timeoutSeconds <= 600);
  service.spec.template.spec.containerConcurrency = 'many';
  assert.throws(() => new Service(service).validate());
});

test('the state machine is valid States Language', () => {
  const { isValid, errorsText } = validateStates(machine);
  assert.ok(isValid, errorsText());
});

test('results are cut to fit a state, unless the problem chooses its own outputs', async () => {
  const { Payload } = steps.Solve.Arguments;
  const elements = [{ type: 'node', name: 'home' }];
  assert.deepEqual(await evaluate(Payload, { elements }), { elements, options: { outputs: { periods: 96 } } });
  const own = { elements, options: { baseline: true, outputs: { periods: 4 } } };
  assert.deepEqual(await evaluate(Payload, own), own);
});

test('each result is named after its problem, and folders are passed over', async () => {
  assert.equal(await evaluate(steps.IsProblem.Assign.resultKey, { Key: 'problems/north/17.json' }), 'results/north/17.json');
  assert.equal(await evaluate(steps.IsProblem.Choices[0].Condition, { Key: 'problems/north/' }), true);
});

test('a batch gets its options on each problem', async () => {
  assert.deepEqual(await evaluate(steps.Solve.Arguments.Payload, { id: 'north', problems: [{ id: 1 }] }),
    { id: 'north', problems: [{ id: 1, options: { outputs: { periods: 96 } } }] });
});

test('an item without a plan fails, after its result has replaced the last one', async () => {
  const planned = (result) => evaluate(steps.Write.Assign.planned, result);
  assert.equal(await planned({ status: 'best_effort' }), true);
  assert.equal(await planned({ results: [{ status: 'optimal' }, { status: 'feasible' }] }), true);
  assert.equal(await planned({ results: [{ status: 'optimal' }, { status: 'invalid' }] }), false);
  for (const step of [steps.Read, steps.Solve]) assert.equal(step.Catch[0].Next, 'Failed');
  assert.equal(await planned(steps.Failed.Output), false);
  assert.equal(steps.Failed.Next, 'Write');
  assert.equal(steps[steps.HasPlan.Default].Type, 'Fail');
});

test('a failure names its real error', async () => {
  const message = (Error) => evaluate(steps.Failed.Output.errors[0].message, { Error, Cause: 'Rate exceeded.' });
  assert.match(await message('Lambda.TooManyRequestsException'), /TooManyRequestsException: Rate exceeded\. Lower FleetConcurrency/);
  assert.doesNotMatch(await message('S3.NoSuchKeyException'), /JSON/);
  assert.equal(await evaluate(steps.Write.Assign.why, { errors: [{ message: 'No grid.' }] }), 'No grid.');
  assert.equal(await evaluate(steps.Write.Assign.why, { errors: [] }), '');
});

test('each ceiling is below its platform’s timeout', () => {
  const { spec } = yaml.load(read('knative/service.yaml')).spec.template;
  assert.ok(Number(spec.containers[0].env.find(({ name }) => name === 'GRIDPLAN_MAX_SECONDS').value) < spec.timeoutSeconds);
    const numbers = (key) => [...read('aws/template.yaml').matchAll(new RegExp(`${key}: "?(\\d+)`, 'g'))].map((match) => Number(match[1]));
  assert.equal(numbers('Timeout').length, 2);
  // An Express child run ends after five minutes.
  numbers('Timeout').forEach((timeout, k) => assert.ok(numbers('GRIDPLAN_MAX_SECONDS')[k] < timeout && timeout < 300));
});

test('the workflows pass actionlint', async () => {
  for (const name of ['build.yml', 'release.yml']) {
    const findings = (await createLinter())(read(`../.github/workflows/${name}`), name).map(({ message }) => message);
    // This build of actionlint is older than these runners and the vars context.
    assert.deepEqual(findings.filter((message) => !/label "ubuntu-24\.04(-arm)?" is unknown|undefined variable "vars"/.test(message)), []);
  }
  assert.notEqual((await createLinter())('on: push\njobs: {a: {steps: []}}', 'broken.yml').length, 0);
});
