import { mapOf, pick, use, useAll } from 'destructure.macro';
import PropTypes, { string } from 'prop-types';
import { Component } from 'react';

export function Bare(props) {
  use(props, 'title', 'aria-label as label', 'undeclared');
  return <p title={title}>{[label, undeclared]}</p>;
}
Bare.propTypes = { title: string, 'aria-label': string, unused: string };

export function Declared(props) {
  const { title = '', user: { name, age } } = use(props, 'title', 'user');
  return <p title={title}>{[name, age]}</p>;
}
Declared.propTypes = { title: string, user: PropTypes.shape({ name: string }) };

export function Nested(props) {
  use(props, 'user');
  use(user, 'name', 'height');
  use(props.team, 'size', 'rank');
  return <p>{[name, height, size, rank, user.weight]}</p>;
}
Nested.propTypes = { user: PropTypes.shape({ name: string }), team: PropTypes.shape({ size: string }) };

export function Picked(props) {
  useAll(pick(props, 'title', 'unread'));
  return <p title={title}>{mapOf(pick(props, 'mapped')).size}</p>;
}
Picked.propTypes = { title: string, unread: string, mapped: string };

export function Other(props) {
  use(globalThis.theme, 'tint');
  return <p>{tint}</p>;
}
Other.propTypes = { tint: string };

export class Classic extends Component {
  componentDidUpdate(prevProps) {
    use(prevProps, 'before');
    console.log(before);
  }
  heading() {
    use(this, 'props');
    use(props, 'heading');
    const { level } = props;
    return [heading, level, props.anchor];
  }
  render() {
    use(this.props, 'title', 'absent');
    return <p title={title}>{absent}</p>;
  }
}
Classic.propTypes = { before: string, heading: string, level: string, anchor: string, title: string, idle: string };
