// Checks infra/ against the platforms' published schemas, and runs the state machine's expressions.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { Trigger } from '@kubernetes-models/knative/eventing.knative.dev/v1/Trigger';
import { Service } from '@kubernetes-models/knative/serving.knative.dev/v1/Service';
import validateStates from 'asl-validator';
import yaml from 'js-yaml';
import jsonata from 'jsonata';

const read = (name) => readFileSync(new URL(`../../../infra/${name}`, import.meta.url), 'utf8');
const SUBSTITUTIONS = { Bucket: 'fleet', Concurrency: '100', FunctionArn: 'arn:aws:lambda:eu-west-1:123456789012:function:gridplan' };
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
  assert.equal(await evaluate(steps.Read.Assign.resultKey, { Key: 'problems/north/17.json' }), 'results/north/17.json');
  assert.equal(await evaluate(steps.IsProblem.Choices[0].Condition, { Key: 'problems/north/' }), true);
});
