// A participant that is started twice.

import { describe, expect, test } from "vitest";
import { failureOf, World } from "./world.ts";

/** gamma opens no port, so nothing keeps it from being started twice. */
async function withHiddenGamma(context) {
  const world = await World.create(context, 3);
  const { gamma } = world.members;
  gamma.listener.close();
  gamma.listener = gamma.peer.url = undefined;
  return world;
}

function meeting(world, name, peer) {
  let onNotice = () => {};
  const met = new Promise((resolve) => {
    onNotice = (text) => text === `${peer} connected` && resolve();
  });
  return { met, mesh: world.join(name, { onNotice }) };
}

describe.concurrent("a key that calls again", () => {
  test("ends the wait for all, and both copies are told, even if everyone has come by then", async (context) => {
    const world = await withHiddenGamma(context);
    const alpha = world.join("alpha");
    const first = meeting(world, "gamma", "alpha");
    await first.met;
    const second = meeting(world, "gamma", "alpha");
    await second.met;
    // Whoever has met all its peers learns of it at its first wait.
    const ending = (joining) => failureOf(joining.then((mesh) => mesh.close()));
    const [one, two, ...rest] = await Promise.all([first.mesh, second.mesh, alpha, world.join("beta")].map(ending));
    for (const { message } of [one, two]) expect(message).toMatch(/reports that this process .* key joined twice/);
    for (const { message } of rest) expect(message).toMatch(/^gamma .* key joined twice/);
  });

  test("during a run is told so, and the run goes on", async (context) => {
    const world = await withHiddenGamma(context);
    const meshes = await world.joinAll();
    expect((await failureOf(world.join("gamma"))).message).toMatch(/reports that this process .* key joined twice/);
    await Promise.all(meshes.map((mesh) => mesh.close()));
  });

  test("is a restart if its old connection is silent", async (context) => {
    const world = await withHiddenGamma(context);
    const alpha = meeting(world, "alpha", "gamma");
    await world.impersonate("gamma", "alpha");
    await alpha.met;
    const gamma = meeting(world, "gamma", "alpha");
    await gamma.met;
    const meshes = await Promise.all([alpha.mesh, gamma.mesh, world.join("beta")]);
    await Promise.all(meshes.map((mesh) => mesh.close()));
  });

  test("is not accused if the run began with its silent old connection", async (context) => {
    const world = await withHiddenGamma(context);
    delete world.members.beta;
    await Promise.all([world.join("alpha"), world.impersonate("gamma", "alpha")]);
    const { message } = await failureOf(world.join("gamma", { waitSeconds: 3 }));
    expect(message).toMatch(/^alpha did not connect within 3 s/);
  });
});
