/** The forms in which the contracts' tests deploy their drops. contracts/test/Factory.sol reads the variable. */
const ALL_FORMS = ["standalone", "clone"];

/** Both, unless COLDMINT_FORM names one. */
export const FORMS = process.env.COLDMINT_FORM ? [process.env.COLDMINT_FORM] : ALL_FORMS;
