import { expect, test } from "vitest";
import { erc1155DropAbi } from "../sdk/generated/abis.ts";
import { HOT, OWNER, STRANGER, startChain, VAULT } from "./support/chain.ts";
import { createProject, PUBLIC_STAGE, TOKEN } from "./support/project.ts";
import { compileSolidity } from "./support/solidity.ts";
import { forTest } from "./support/vitestChain.ts";

const PACKAGE = "@limitbreak/creator-token-standards";
/** The one import of Limit Break's that is in no package. It is transient storage, for chains with and without. */
const TSTORISH = `pragma solidity ^0.8.24;
contract Tstorish {
  function _setTstorish(uint256 slot, uint256 value) internal { assembly { tstore(slot, value) } }
  function _getTstorish(uint256 slot) internal view returns (uint256 value) { assembly { value := tload(slot) } }
}`;
const SOURCE = `import "${PACKAGE}/src/utils/CreatorTokenTransferValidator.sol";
import "${PACKAGE}/src/erc721c/ERC721C.sol";
contract Collection is ERC721C {
  constructor(address validator, address holder) ERC721OpenZeppelin("Old", "OLD") {
    setTransferValidator(validator);
    _mint(holder, 1);
  }
  function owner() external view returns (address) { return tx.origin; }
  function _requireCallerIsContractOwner() internal view override {}
}
contract Configuration is CreatorTokenTransferValidatorConfiguration(msg.sender) {
  constructor() { _transferOwnership(tx.origin); }
}
contract Validator is CreatorTokenTransferValidator {
  constructor(address configuration) CreatorTokenTransferValidator(msg.sender, address(1), "Validator", "3", configuration) {}
}`;
/** Holders may transfer, and of operators only those on the collection's list. */
const LISTED_OPERATORS_ONLY = 3;

let contracts: ReturnType<typeof compileSolidity>;
function compiled(name: string) {
  contracts ??= compileSolidity(SOURCE, {
    within: PACKAGE,
    files: { "@opensea/tstorish/Tstorish.sol": TSTORISH },
  });
  return contracts(name);
}

async function deployValidator(chain) {
  const configuration = await chain.deploy(compiled("Configuration"));
  await configuration.write(await configuration.read("owner"), "setNativeValueToCheckPauseState", [
    10n ** 18n,
  ]);
  return chain.deploy(compiled("Validator"), [configuration.address]);
}

async function allowOnly(validator, address, operator) {
  await validator.write(OWNER.address, "createList", ["Markets"]);
  await validator.write(OWNER.address, "addAccountsToWhitelist", [1n, [operator]]);
  await validator.write(OWNER.address, "applyListToCollection", [address, 1n]);
  await validator.write(OWNER.address, "setTransferSecurityLevelOfCollection", [
    address,
    LISTED_OPERATORS_ONLY,
    false,
    false,
    false,
  ]);
}

test.each(["erc721", "erc1155"])(
  "Limit Break's validator lets only listed operators move an %s token @long",
  async (standard) => {
    const chain = forTest(await startChain({ args: ["--disable-code-size-limit"] }));
    const validator = await deployValidator(chain);

    const token = { ...TOKEN, standard, transferValidator: validator.address };
    const project = createProject(chain, {
      token,
      stages: [{ ...PUBLIC_STAGE, tokenId: standard === "erc1155" ? 1 : undefined }],
    });
    forTest({ stop: async () => project.remove() });
    const { address, hasTransferValidator } = await project.deploy();
    expect(hasTransferValidator).toBe(true);
    await allowOnly(validator, address, HOT.address);
    await project.json("claim --stage Public --quantity 3", VAULT);

    const nft = project.contract();
    const move = (operator, id) =>
      standard === "erc721"
        ? nft.write(operator.address, "transferFrom", [VAULT.address, OWNER.address, id])
        : chain
            .at(address, erc1155DropAbi)
            .write(operator.address, "safeTransferFrom", [VAULT.address, OWNER.address, 1n, 1n, "0x"]);
    for (const operator of [HOT, STRANGER])
      await nft.write(VAULT.address, "setApprovalForAll", [operator.address, true]);
    await move(HOT, 1n);
    await move(VAULT, 2n);
    await expect(move(STRANGER, 3n)).rejects.toThrow();

    project.configure({ token: { ...token, transferValidator: undefined } });
    await project.deploy();
    await move(STRANGER, 3n);
  },
);

test("deploy names the burner that an ERC-721C's validator must allow, before any collector pays @long", async () => {
  const chain = forTest(await startChain({ args: ["--disable-code-size-limit"] }));
  const validator = await deployValidator(chain);
  const old = await chain.deploy(compiled("Collection"), [validator.address, VAULT.address]);
  await allowOnly(validator, old.address, HOT.address);
  const project = createProject(chain, {
    stages: [{ name: "Burn", kind: "burn", collection: old.address, burn: 1 }],
  });
  forTest({ stop: async () => project.remove() });
  const deploy = async () => (await project.run("deploy --yes")).stderr;

  expect(await deploy()).toContain("must allow the stage's burner");
  const [{ burner }] = (await project.drop()).stages;
  expect(await deploy()).toContain(`allow ${burner} as an operator`);
  await validator.write(OWNER.address, "addAccountsToWhitelist", [1n, [burner]]);
  expect(await deploy()).not.toContain("validator");
  await project.json("claim --stage Burn --token-ids 1", VAULT);
  expect(await old.read("balanceOf", [VAULT.address])).toBe(0n);
});

test("a drop that was deployed without a validator never gains one", async () => {
  const chain = forTest(await startChain());
  const project = createProject(chain);
  forTest({ stop: async () => project.remove() });
  const { address } = await project.deploy();
  project.configure({ token: { ...TOKEN, transferValidator: address } });
  await expect(project.deploy()).rejects.toThrow("token.transferValidator cannot be added");
});
