import {
  type CstNode,
  type CstNodeBuilder,
  DefaultTokenBuilder,
  DefaultValueConverter,
  EmptyFileSystem,
  type Grammar,
  type GrammarAST,
  type LangiumCoreServices,
  type LangiumParser,
  type LangiumSharedCoreServices,
  type Module,
  type PartialLangiumCoreServices,
  RegExpUtils,
  type TokenBuilderOptions,
  type ValueType,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  createLangiumParser,
  inject,
} from 'langium';
import { InvoluteGeneratedSharedModule, RevGeneratedModule } from './generated/module';
import { CONTEXTUAL, contextualAt } from './keywords';
import { unspell } from './names';
import type { Run, RunKind } from './runs/find';
import { endOfMatch } from './runs/spelling';
import { RevScopeProvider } from './scopes';

type Tokens = ReturnType<DefaultTokenBuilder['buildTerminalTokens']>;

const RUN_KINDS: readonly string[] = ['GATES', 'NUMBERS', 'FORMULA', 'ROW'] satisfies RunKind[];

/** The runs of the text that is being parsed, by where they start. */
export const pendingRuns = new Map<number, Run>();

/** Runs and rows begin like other words, so they are tried first. */
class RevTokenBuilder extends DefaultTokenBuilder {
  private beginnings?: (RegExp | undefined)[];

  /** As Langium's own, which works out the beginnings of every terminal again for each keyword. */
  protected override findLongerAlt({ value }: GrammarAST.Keyword, terminals: Tokens): Tokens {
    const beginnings = (this.beginnings ??= terminals.map(({ PATTERN }) =>
      PATTERN instanceof RegExp ? RegExpUtils.partialRegExp(`^${PATTERN.source}$`) : undefined,
    ));
    return terminals.filter((_, at) => beginnings[at]?.exec(value)?.[0]);
  }

  override buildTokens(grammar: Grammar, options?: TokenBuilderOptions): Tokens {
    const tokens = super.buildTokens(grammar, options) as Tokens;
    const first = RUN_KINDS.flatMap((kind) => tokens.filter((token) => token.name === kind));
    for (const token of first) {
      const written = token.name === 'ROW' ? new RegExp(token.PATTERN as RegExp, 'y') : undefined;
      token.LINE_BREAKS = true;
      token.PATTERN = (text: string, offset: number): [string] | null => {
        const run = pendingRuns.get(offset);
        const end = run?.kind === token.name ? run.end : written ? endOfMatch(written, text, offset) : -1;
        return end < 0 ? null : [text.slice(offset, end)];
      };
    }
    for (const token of tokens.filter(({ name }) => CONTEXTUAL.has(name))) {
      token.LINE_BREAKS = false;
      delete token.LONGER_ALT;
      token.PATTERN = (text: string, offset: number, before: Parameters<typeof contextualAt>[3]): [string] | null => {
        const word = contextualAt(token.name, text, offset, before);
        return word === undefined ? null : [word];
      };
      first.push(token);
    }
    return [...first, ...tokens.filter((token) => !first.includes(token))];
  }
}

/** Langium searches the whole block for a place for the comments before each statement, even if there are none. */
function createParser(services: LangiumCoreServices): LangiumParser {
  const parser = createLangiumParser(services);
  const { nodeBuilder } = parser as unknown as { nodeBuilder: CstNodeBuilder };
  const addHiddenNodes = nodeBuilder.addHiddenNodes.bind(nodeBuilder);
  nodeBuilder.addHiddenNodes = (tokens) => void (tokens.length > 0 && addHiddenNodes(tokens));
  return parser;
}

class RevValueConverter extends DefaultValueConverter {
  protected override runConverter(rule: GrammarAST.AbstractRule, input: string, node: CstNode): ValueType {
    if (rule.name === 'ID') return unspell(input);
    if (rule.name === 'INT') return BigInt(input);
    // A path keeps its backslashes.
    return rule.name === 'STRING' ? input.slice(1, -1) : super.runConverter(rule, input, node);
  }
}

const RevModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    LangiumParser: createParser,
    TokenBuilder: () => new RevTokenBuilder(),
    ValueConverter: () => new RevValueConverter(),
  },
  references: { ScopeProvider: () => new RevScopeProvider() },
};

let services: LangiumCoreServices | undefined;

export function revServices(): LangiumCoreServices {
  if (!services) {
    const shared: LangiumSharedCoreServices = inject(
      createDefaultSharedCoreModule(EmptyFileSystem),
      InvoluteGeneratedSharedModule,
    );
    services = inject(createDefaultCoreModule({ shared }), RevGeneratedModule, RevModule);
    shared.ServiceRegistry.register(services);
  }
  return services;
}
